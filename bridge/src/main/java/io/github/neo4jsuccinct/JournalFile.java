package io.github.neo4jsuccinct;

import io.github.neo4jsuccinct.wire.Caller;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Carries a journal over a restart of Neo4j. The file names the last transaction that the journal
 * holds, and is of use only if that is still the database's last. Gzip gives it a checksum.
 */
record JournalFile(Path path) {
  /** Returns the journal that was saved at this transaction, or null. */
  Journal load(String lastTransaction) {
    try (var in = new DataInputStream(new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(path))))) {
      return in.readUTF().equals(lastTransaction) ? new Journal(Caller.parseFrom(in.readAllBytes())) : null;
    } catch (IOException e) {
      return null;
    }
  }

  void save(String lastTransaction, Caller report) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeUTF(lastTransaction);
      report.writeTo(out);
    }
    Files.createDirectories(path.getParent());
    Path unfinished = Files.write(path.resolveSibling(path.getFileName() + ".new"), bytes.toByteArray());
    Files.move(unfinished, path, StandardCopyOption.ATOMIC_MOVE);
  }
}
