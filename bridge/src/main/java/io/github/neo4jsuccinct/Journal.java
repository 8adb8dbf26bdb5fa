package io.github.neo4jsuccinct;

import io.github.neo4jsuccinct.wire.Caller;
import io.github.neo4jsuccinct.wire.Change;
import io.github.neo4jsuccinct.wire.Stamp;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Which commit of a database last changed each thing. No method waits for anything but another's return. */
final class Journal {
  /** Beyond this many things, the journal forgets them and says that anything may have changed. */
  private static final int MAX_THINGS = 4096;

  /** A Change without its sequence. The label is null when it is not known. */
  record Thing(Change.Kind kind, String label, String name) {
    static final Thing UNKNOWN = new Thing(Change.Kind.UNKNOWN, null, "");
  }

  private final String database;
  private final String epoch;
  private final Map<Thing, Long> changed = new HashMap<>();
  private long sequence;
  private volatile Caller report;

  /** Starts a new epoch. */
  Journal(String database) {
    this.database = database;
    this.epoch = UUID.randomUUID().toString();
  }

  /** Goes on from a report. */
  Journal(Caller report) {
    database = report.getDatabase();
    epoch = report.getStamp().getEpoch();
    sequence = report.getStamp().getSequence();
    for (Change change : report.getJournal().getChangesList()) {
      changed.put(new Thing(change.getKind(), change.hasLabel() ? change.getLabel() : null, change.getName()), change.getSequence());
    }
  }

  /** Records a commit, which must be visible to readers already. */
  synchronized void record(Set<Thing> things) {
    sequence++;
    report = null;
    for (Thing thing : things) {
      changed.put(thing, sequence);
    }
    if (changed.size() > MAX_THINGS) {
      changed.clear();
      changed.put(Thing.UNKNOWN, sequence);
    }
  }

  /** Returns the whole journal: the same object until the next commit. */
  Caller report() {
    Caller current = report;
    return current != null ? current : write();
  }

  private synchronized Caller write() {
    if (report == null) {
      var journal = io.github.neo4jsuccinct.wire.Journal.newBuilder();
      changed.forEach(
          (thing, last) -> {
            Change.Builder change = Change.newBuilder().setKind(thing.kind()).setName(thing.name()).setSequence(last);
            journal.addChanges(thing.label() == null ? change : change.setLabel(thing.label()));
          });
      Stamp.Builder stamp = Stamp.newBuilder().setEpoch(epoch).setSequence(sequence);
      report = Caller.newBuilder().setDatabase(database).setStamp(stamp).setJournal(journal).build();
    }
    return report;
  }
}
