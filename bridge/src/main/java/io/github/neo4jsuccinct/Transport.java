package io.github.neo4jsuccinct;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.neo4j.procedure.TerminationGuard;

/** Bytes to and from the host. Every wait polls a guard, which throws once its query is terminated. */
interface Transport {
  /** Writes all that remains of a buffer. */
  void write(ByteBuffer from, TerminationGuard guard) throws IOException;

  /** Waits for input, and adds what there is to a buffer with room for 32 KiB. That may be nothing. */
  void read(ByteBuffer into, TerminationGuard guard) throws IOException;

  void close();
}
