package io.github.neo4jsuccinct;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/** One step of a path: of type ADJACENT, with no properties and a negative id of its own. */
final class VirtualRelationship implements Relationship {
  private static final RelationshipType TYPE = RelationshipType.withName("ADJACENT");

  /** Far from the ids that other plugins count down from -1, and exact in JavaScript. */
  private static final AtomicLong NEXT_ID = new AtomicLong(-(1L << 48));

  private final long id;
  private final Node start;
  private final Node end;

  private VirtualRelationship(long id, Node start, Node end) {
    this.id = id;
    this.start = start;
    this.end = end;
  }

  /** Returns the steps between one or more nodes, each made when it is asked for. */
  static List<Relationship> between(List<Node> nodes) {
    long firstId = NEXT_ID.getAndAdd(-nodes.size());
    return new AbstractList<>() {
      @Override
      public Relationship get(int i) {
        return new VirtualRelationship(firstId - i, nodes.get(i), nodes.get(i + 1));
      }

      @Override
      public int size() {
        return nodes.size() - 1;
      }
    };
  }

  @Override
  @SuppressWarnings("removal") // The interface still demands it.
  public long getId() {
    return id;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof VirtualRelationship step && step.id == id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String getElementId() {
    return Long.toString(id);
  }

  @Override
  public Node getStartNode() {
    return start;
  }

  @Override
  public Node getEndNode() {
    return end;
  }

  @Override
  public Node getOtherNode(Node node) {
    if (!node.equals(start) && !node.equals(end)) {
      throw new NotFoundException(node + " is not an end of this relationship");
    }
    return node.equals(start) ? end : start;
  }

  @Override
  public Node[] getNodes() {
    return new Node[] {start, end};
  }

  @Override
  public RelationshipType getType() {
    return TYPE;
  }

  @Override
  public boolean isType(RelationshipType type) {
    return TYPE.name().equals(type.name());
  }

  @Override
  public boolean hasProperty(String key) {
    return false;
  }

  @Override
  public Object getProperty(String key) {
    throw new NotFoundException("a virtual relationship has no property " + key);
  }

  @Override
  public Object getProperty(String key, Object defaultValue) {
    return defaultValue;
  }

  @Override
  public Iterable<String> getPropertyKeys() {
    return List.of();
  }

  @Override
  public Map<String, Object> getProperties(String... keys) {
    return Map.of();
  }

  @Override
  public Map<String, Object> getAllProperties() {
    return Map.of();
  }

  @Override
  public void setProperty(String key, Object value) {
    throw notStored();
  }

  @Override
  public Object removeProperty(String key) {
    throw notStored();
  }

  @Override
  public void delete() {
    throw notStored();
  }

  private static SuccinctException notStored() {
    return new SuccinctException(
        "the relationships of a succinct path are not stored and cannot be changed: create real ones between its nodes");
  }
}
