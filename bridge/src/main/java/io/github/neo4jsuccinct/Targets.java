package io.github.neo4jsuccinct;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Internal;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.storageengine.api.RelationshipSelection;

/** Lists relationships for the extractor with the kernel's cursors, which have the caller's rights and spare Cypher a row for each. */
public final class Targets {
  @Context public Transaction transaction;

  /**
   * Varints, each a number shifted left by one bit. If that bit is set, the number is the id of a source, as in the
   * first of every row. Otherwise it is a target of that source, less the id before it, in zigzag form.
   */
  public record Row(byte[] targets) {}

  @Internal
  @Procedure(name = "succinct.internal.targets", mode = Mode.READ)
  @Description("Where the relationships of some types lead from some nodes. Not for users.")
  public Stream<Row> targets(@Name("ids") List<Long> ids, @Name("types") List<String> types) {
    KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
    int[] known = types.stream().mapToInt(kernel.tokenRead()::relationshipType).filter(type -> type >= 0).distinct().toArray();
    if (known.length == 0) {
      return Stream.empty();
    }
    Walk walk = new Walk(kernel, ids.iterator(), RelationshipSelection.selection(known, Direction.OUTGOING));
    return Stream.generate(walk::nextRow).takeWhile(Objects::nonNull).onClose(walk::close);
  }

  private static final class Walk {
    private static final int ROW_BYTES = 64 << 10;
    private static final int LONGEST_VARINT = 10;

    private final KernelTransaction kernel;
    private final Iterator<Long> ids;
    private final RelationshipSelection selection;
    private final NodeCursor node;
    private final RelationshipTraversalCursor relationships;
    private final byte[] row = new byte[ROW_BYTES + 2 * LONGEST_VARINT];
    private int length;
    /** The node whose relationships are being read, or -1. */
    private long source = -1;

    Walk(KernelTransaction kernel, Iterator<Long> ids, RelationshipSelection selection) {
      this.kernel = kernel;
      this.ids = ids;
      this.selection = selection;
      node = kernel.cursors().allocateNodeCursor(kernel.cursorContext(), kernel.memoryTracker());
      relationships = kernel.cursors().allocateRelationshipTraversalCursor(kernel.cursorContext(), kernel.memoryTracker());
    }

    /** Returns null after the last row. */
    Row nextRow() {
      kernel.assertOpen();
      for (length = 0; length < ROW_BYTES && (source >= 0 || nextSource()); ) {
        addTargets();
      }
      return length == 0 ? null : new Row(Arrays.copyOf(row, length));
    }

    private boolean nextSource() {
      while (ids.hasNext()) {
        long id = ids.next();
        kernel.dataRead().singleNode(id, node);
        if (node.next()) { // Otherwise it has been deleted.
          node.relationships(relationships, selection);
          source = id;
          return true;
        }
      }
      return false;
    }

    /** Adds the source, and its targets until they end or the row is full. */
    private void addTargets() {
      add(source << 1 | 1);
      long previous = source;
      do {
        if (!relationships.next()) {
          source = -1;
          return;
        }
        long step = relationships.targetNodeReference() - previous;
        previous += step;
        add((step << 1 ^ step >> 63) << 1);
      } while (length < ROW_BYTES);
    }

    private void add(long number) {
      for (; number >>> 7 != 0; number >>>= 7) {
        row[length++] = (byte) (number | 0x80);
      }
      row[length++] = (byte) number;
    }

    void close() {
      relationships.close();
      node.close();
    }
  }
}
