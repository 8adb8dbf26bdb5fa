package io.github.neo4jsuccinct;

import io.github.neo4jsuccinct.wire.Recheck;
import java.math.BigDecimal;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** Makes sure that node ids still belong to the nodes that were projected. */
final class Rechecker {
  private Rechecker() {}

  static void check(Recheck recheck, Transaction transaction) {
    Label label = recheck.getLabel().isEmpty() ? null : Label.label(recheck.getLabel());
    Decoder decoder = new Decoder(recheck.getNodes(), transaction);
    for (int left = recheck.getNodes().getKinds().size() / 2; left > 0; left--) {
      Node node = Decoder.node(transaction, decoder.<Long>column());
      Object key = decoder.column();
      if (label != null && !node.hasLabel(label) || !key.toString().equals(spelling(node.getProperty(recheck.getKey(), null)))) {
        throw new SuccinctException(
            "the node with " + recheck.getKey() + " " + key + " of graph \"" + recheck.getGraph() + "\" has been deleted or changed, "
                + "and its id may now be another node's: call succinct.graph.refresh");
      }
    }
  }

  /** Spells a key as the graph keeps it. A key that comes out otherwise fails the check, which is safe. */
  private static String spelling(Object key) {
    if (key instanceof Double number && Double.isFinite(number) && number == Math.rint(number)) {
      return new BigDecimal(number).toPlainString();
    }
    return key == null ? null : key.toString();
  }
}
