package io.github.neo4jsuccinct;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.neo4j.procedure.TerminationGuard;

/** A Unix or TCP socket. */
final class SocketTransport implements Transport {
  private static final long POLL_MILLIS = 50;

  private Selector selector;
  private SocketChannel channel;
  private SelectionKey key;

  private SocketTransport() {}

  static SocketTransport open(SocketAddress address, TerminationGuard guard) throws IOException {
    SocketTransport transport = new SocketTransport();
    try {
      transport.connect(address, guard);
      return transport;
    } catch (IOException | RuntimeException e) {
      transport.close();
      throw e;
    }
  }

  private void connect(SocketAddress address, TerminationGuard guard) throws IOException {
    selector = Selector.open();
    if (address instanceof InetSocketAddress inet) {
      if (inet.isUnresolved()) {
        throw new UnknownHostException("its name is unknown");
      }
      channel = SocketChannel.open();
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true).setOption(StandardSocketOptions.SO_KEEPALIVE, true);
    } else {
      channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    }
    key = channel.configureBlocking(false).register(selector, 0);
    for (boolean connected = channel.connect(address); !connected; connected = channel.finishConnect()) {
      await(SelectionKey.OP_CONNECT, guard);
    }
  }

  @Override
  public void write(ByteBuffer from, TerminationGuard guard) throws IOException {
    channel.write(from);
    while (from.hasRemaining()) {
      await(SelectionKey.OP_WRITE, guard);
      channel.write(from);
    }
  }

  @Override
  public void read(ByteBuffer into, TerminationGuard guard) throws IOException {
    await(SelectionKey.OP_READ, guard);
    if (channel.read(into) < 0) {
      throw new EOFException("it closed the connection");
    }
  }

  private void await(int operation, TerminationGuard guard) throws IOException {
    key.interestOps(operation);
    do {
      guard.check();
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("Neo4j interrupted the wait");
      }
    } while (selector.select(ready -> {}, POLL_MILLIS) == 0);
  }

  @Override
  public void close() {
    // A registered channel keeps its socket open until the selector lets go of it.
    for (AutoCloseable resource : new AutoCloseable[] {selector, channel}) {
      try {
        if (resource != null) {
          resource.close();
        }
      } catch (Exception e) {
        // Nothing more can be done for a socket that is being thrown away.
      }
    }
  }
}
