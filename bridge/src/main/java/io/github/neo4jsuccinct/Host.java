package io.github.neo4jsuccinct;

import io.github.neo4jsuccinct.wire.Hello;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import org.neo4j.procedure.TerminationGuard;

/** Where the host listens, and the idle connections to it. Nothing connects before a call does. */
final class Host {
  static final Host CONFIGURED = new Host(configuredAddress());

  private static final String UNIX = "unix:";
  private static final int MAX_IDLE = 64;

  private final String address;
  private final BlockingDeque<Connection> idle = new LinkedBlockingDeque<>(MAX_IDLE);

  private Host(String address) {
    this.address = address;
  }

  private static String configuredAddress() {
    String address = first(System.getProperty("succinct.address"), System.getenv("SUCCINCT_ADDRESS"));
    if (address != null) {
      return address;
    }
    String home = first(System.getenv("HOME"), System.getProperty("user.home"));
    String shared = first(System.getenv("XDG_DATA_HOME"), home + "/.local/share");
    String data =
        first(System.getProperty("succinct.data"), System.getenv("SUCCINCT_DATA"), shared + "/succinct");
    return UNIX + Path.of(data, "host.sock").toAbsolutePath();
  }

  /** Returns the first setting that is set, or null. */
  private static String first(String... settings) {
    for (String setting : settings) {
      if (setting != null && !setting.isEmpty()) {
        return setting;
      }
    }
    return null;
  }

  /** Returns the connection that was used last, or null. It may have died since. */
  Connection takeIdle() {
    return idle.pollFirst();
  }

  /** Keeps a connection whose call is done. */
  void release(Connection connection) {
    if (!idle.offerFirst(connection)) {
      connection.close();
    }
  }

  /** Opens a connection and exchanges Hellos. */
  Connection connect(TerminationGuard guard) {
    if (!address.startsWith(UNIX)) {
      throw new SuccinctException(
          "the succinct host's address '" + address + "' is not of the form unix:PATH: "
              + "correct SUCCINCT_ADDRESS or the property succinct.address, and restart Neo4j");
    }
    Connection connection = null;
    boolean greeted = false;
    try {
      connection = Connection.open(UnixDomainSocketAddress.of(address.substring(UNIX.length())));
      greet(connection, guard);
      greeted = true;
      return connection;
    } catch (IOException e) {
      throw new SuccinctException(
          "cannot reach the succinct host at " + address + " (" + reason(e) + "): "
              + "run `succinct serve`, with the same SUCCINCT_DATA as Neo4j");
    } finally {
      if (connection != null && !greeted) {
        connection.close();
      }
    }
  }

  private void greet(Connection connection, TerminationGuard guard) throws IOException {
    connection.send(
        Hello.newBuilder().setProtocol(Procedures.PROTOCOL).setVersion(Procedures.VERSION).build(), guard);
    Hello hello = connection.receive(Hello.parser(), guard);
    if (hello.hasError()) {
      throw new SuccinctException(
          "the succinct host at " + address + " refused the connection: " + hello.getError().getMessage());
    }
    if (hello.getProtocol() != Procedures.PROTOCOL) {
      throw new SuccinctException(
          "the succinct host at " + address + " (" + hello.getVersion() + ") speaks protocol "
              + hello.getProtocol() + " and the jar (" + Procedures.VERSION + ") protocol " + Procedures.PROTOCOL
              + ": install both from one release");
    }
  }

  /** Returns the error for a connection that broke in the middle of a call. */
  SuccinctException lost(IOException e) {
    return new SuccinctException(
        "lost the succinct host at " + address + " during the call (" + reason(e) + "): "
            + "check that `succinct serve` is running, and try again");
  }

  private static String reason(IOException e) {
    return first(e.getMessage(), e.getClass().getSimpleName());
  }
}
