package io.github.neo4jsuccinct;

import io.github.neo4jsuccinct.wire.Code;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * An error for the author of a query. Neo4j shows the message of an exception with a status as it
 * stands, and buries any other under class names.
 */
final class SuccinctException extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1;

  /** The host's code, or INTERNAL for an error of the jar's own. */
  final Code code;

  SuccinctException(String message) {
    this(Code.INTERNAL, message);
  }

  SuccinctException(Code code, String message) {
    super(message);
    this.code = code;
  }

  @Override
  public Status status() {
    return Status.Procedure.ProcedureCallFailed;
  }
}
