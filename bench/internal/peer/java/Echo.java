package bench;

import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The least that a call out of Neo4j can cost. It serves one query at a time. */
public final class Echo {
  private static final ByteBuffer BUFFER = ByteBuffer.allocateDirect(Long.BYTES);
  private static SocketChannel channel;

  /** Sends a number to the Unix socket at $BENCH_ECHO, and returns the one that comes back. */
  @UserFunction("bench.echo")
  public long echo(@Name("value") long value) throws IOException {
    if (channel == null) {
      channel = SocketChannel.open(UnixDomainSocketAddress.of(System.getenv("BENCH_ECHO")));
    }
    channel.write(BUFFER.clear().putLong(value).flip());
    BUFFER.clear();
    while (BUFFER.hasRemaining()) {
      if (channel.read(BUFFER) < 0) {
        throw new EOFException("the echo server closed the connection");
      }
    }
    return BUFFER.getLong(0);
  }
}
