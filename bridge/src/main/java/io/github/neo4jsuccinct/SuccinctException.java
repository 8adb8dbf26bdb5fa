package io.github.neo4jsuccinct;

import org.neo4j.kernel.api.exceptions.Status;

/**
 * An error for the author of a query. Neo4j shows the message of an exception with a status as it
 * stands, and buries any other under class names.
 */
final class SuccinctException extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1;

  SuccinctException(String message) {
    super(message);
  }

  @Override
  public Status status() {
    return Status.Procedure.ProcedureCallFailed;
  }
}
