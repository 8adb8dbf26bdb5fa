package io.github.neo4jsuccinct;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.neo4j.procedure.TerminationGuard;

/**
 * A socket to the plugin whose bytes take a shortcut through shared memory.
 * The plugin's package mailbox describes the slots. This side decides when watching them pays.
 */
final class Mailbox implements Transport {
  private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());
  private static final int CLOSED = 0;
  private static final int OPEN = -1;
  private static final int SLOT_BYTES = 16 << 10;
  private static final int REQUESTS = 0;
  private static final int IN_RUN = 4;
  private static final int RESPONSES = SLOT_BYTES;
  private static final int HEADER = 8;
  private static final int CAPACITY = SLOT_BYTES - HEADER;

  /** On one core, a side that watches only keeps the other from answering. */
  private static final boolean TWO_CORES = Runtime.getRuntime().availableProcessors() > 1;
  /** A call is in a run if it comes so soon after the last answer. */
  private static final long GAP_NANOS = 30_000;
  /** Long enough for a sleeping plugin to wake and answer. */
  private static final long PATIENCE_NANOS = 100_000;
  /** So many calls are worth the making of a mailbox. */
  private static final int WORTHWHILE = 64;
  private static final int LONGEST_REST = 255;
  /** So many answers in the slot halve the next rest. */
  private static final int FORGIVENESS = 32;

  private final Transport socket;
  private ByteBuffer memory;
  private boolean asked;
  private int calls;
  private long lastRead;
  private boolean watching;
  /** Watching in vain means slow answers or busy cores. The socket then serves alone for a number of calls that doubles. */
  private int rest;
  private int restLeft;
  private int hits;

  Mailbox(Transport socket) {
    this.socket = socket;
  }

  /** Reports, once, that the plugin should be asked for the shared memory. */
  boolean isDue() {
    boolean due = !asked && calls >= WORTHWHILE && TWO_CORES;
    asked |= due;
    return due;
  }

  /** Maps the file that the plugin has made. */
  void map(String file) {
    try (FileChannel channel = FileChannel.open(Path.of(file), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      if (channel.size() == 2 * SLOT_BYTES) {
        memory = channel.map(FileChannel.MapMode.READ_WRITE, 0, 2 * SLOT_BYTES);
      }
    } catch (IOException e) {
      // The plugin has made none, or runs as another user or in another container. The socket serves alone.
    }
  }

  /** Comes before each call's first write. */
  void beginCall(TerminationGuard guard) {
    if (memory == null) {
      calls += asked ? 0 : 1;
      return;
    }
    guard.check();
    watching = restLeft == 0;
    restLeft = Math.max(restLeft - 1, 0);
    WORD.setRelease(memory, IN_RUN, watching && System.nanoTime() - lastRead < GAP_NANOS ? 1 : 0);
    if (watching) {
      WORD.setRelease(memory, RESPONSES, OPEN);
    }
  }

  @Override
  public void write(ByteBuffer from, TerminationGuard guard) throws IOException {
    if (memory == null || !put(from)) {
      socket.write(from, guard);
    }
  }

  private boolean put(ByteBuffer from) {
    int length = from.remaining();
    if (length > CAPACITY) {
      WORD.compareAndSet(memory, REQUESTS, OPEN, CLOSED);
      return false;
    }
    if ((int) WORD.getAcquire(memory, REQUESTS) != OPEN) {
      return false;
    }
    memory.put(REQUESTS + HEADER, from, from.position(), length);
    return WORD.compareAndSet(memory, REQUESTS, OPEN, length);
  }

  @Override
  public void read(ByteBuffer into, TerminationGuard guard) throws IOException {
    if (!watching || !take(into)) {
      socket.read(into, guard);
    }
    lastRead = System.nanoTime();
  }

  private boolean take(ByteBuffer into) throws IOException {
    watching = false;
    long started = System.nanoTime();
    while ((int) WORD.getAcquire(memory, RESPONSES) == OPEN && System.nanoTime() - started < PATIENCE_NANOS) {
      Thread.yield(); // The system often wakes the plugin on this very core.
    }
    int length = (int) WORD.getAndSet(memory, RESPONSES, CLOSED);
    if (length == OPEN || length == CLOSED) {
      rest = Math.min(2 * rest + 1, LONGEST_REST);
      restLeft = rest;
      hits = 0;
      return false;
    }
    if (length < 0 || length > CAPACITY) {
      throw new IOException("its mailbox holds the impossible length " + length);
    }
    if (++hits % FORGIVENESS == 0) {
      rest /= 2;
    }
    into.put(into.position(), memory, RESPONSES + HEADER, length).position(into.position() + length);
    return true;
  }

  @Override
  public void close() {
    socket.close();
  }
}
