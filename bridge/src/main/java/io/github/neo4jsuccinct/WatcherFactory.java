package io.github.neo4jsuccinct;

import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.ExtensionType;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;
import org.neo4j.logging.internal.LogService;

/** Gives each database a {@link Watcher} as it starts. Neo4j finds it as a service. */
public final class WatcherFactory extends ExtensionFactory<WatcherFactory.Dependencies> {
  /** What Neo4j supplies. */
  public interface Dependencies {
    GraphDatabaseAPI database();

    DatabaseManagementService management();

    LogService logs();
  }

  public WatcherFactory() {
    super(ExtensionType.DATABASE, "succinct");
  }

  @Override
  public Lifecycle newInstance(ExtensionContext context, Dependencies dependencies) {
    return new LifecycleAdapter() {
      private Watcher watcher;

      @Override
      public void start() {
        var log = dependencies.logs().getUserLog(Watcher.class);
        try {
          GraphDatabaseAPI database = dependencies.database();
          if (!database.databaseName().equals("system")) {
            watcher = new Watcher(database, dependencies.management(), log);
            watcher.start();
          }
        } catch (RuntimeException | LinkageError e) {
          // The database must start all the same.
          log.warn("succinct cannot follow commits here, so its graphs will count as stale: " + e);
        }
      }

      @Override
      public void stop() {
        if (watcher != null) {
          watcher.stop();
          watcher = null;
        }
      }
    };
  }
}
