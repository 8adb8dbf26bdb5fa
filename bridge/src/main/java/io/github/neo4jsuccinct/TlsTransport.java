package io.github.neo4jsuccinct;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;
import org.neo4j.procedure.TerminationGuard;

/** TLS over a socket. The handshake happens with the first write. */
final class TlsTransport implements Transport {
  private static final int BUFFER_BYTES = 64 << 10;

  private final Transport socket;
  private final SSLEngine engine;
  private final ByteBuffer in = ByteBuffer.allocate(BUFFER_BYTES).flip();
  private final ByteBuffer out = ByteBuffer.allocate(BUFFER_BYTES);

  TlsTransport(Transport socket, SSLEngine engine) {
    this.socket = socket;
    this.engine = engine;
  }

  @Override
  public void write(ByteBuffer from, TerminationGuard guard) throws IOException {
    while (from.hasRemaining()) {
      switch (engine.getHandshakeStatus()) {
        case NEED_TASK -> engine.getDelegatedTask().run();
        // The host sends no data before it has had some, so none is lost here.
        case NEED_UNWRAP -> read(ByteBuffer.allocate(BUFFER_BYTES), guard);
        default -> {
          check(engine.wrap(from, out.clear()));
          socket.write(out.flip(), guard);
        }
      }
    }
  }

  @Override
  public void read(ByteBuffer into, TerminationGuard guard) throws IOException {
    guard.check();
    while (check(engine.unwrap(in, into)) == Status.BUFFER_UNDERFLOW) {
      socket.read(in.compact(), guard);
      in.flip();
    }
  }

  private static Status check(SSLEngineResult result) throws IOException {
    return switch (result.getStatus()) {
      case CLOSED -> throw new EOFException("it closed the connection");
      case BUFFER_OVERFLOW -> throw new SSLException("a TLS record is too large");
      default -> result.getStatus();
    };
  }

  @Override
  public void close() {
    socket.close();
  }
}
