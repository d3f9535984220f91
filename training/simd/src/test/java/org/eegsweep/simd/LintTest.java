package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stands in for -Werror, which the incubator notice would trip in this module. */
class LintTest {
  @Test
  void theIncubatorNoticeIsTheOnlyWarning(@TempDir Path classes) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> tree = Files.walk(Path.of("src"))) {
      List<File> sources =
          tree.filter(path -> path.toString().endsWith(".java")).map(Path::toFile).toList();
      List<String> options =
          List.of(
              "-Xlint:all,-path,-classfile",
              "-proc:none",
              "--add-modules=jdk.incubator.vector",
              "-d",
              classes.toString());
      assertThat(
              compiler
                  .getTask(
                      null,
                      files,
                      diagnostics,
                      options,
                      null,
                      files.getJavaFileObjectsFromFiles(sources))
                  .call())
          .isTrue();
    }
    assertThat(diagnostics.getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsOnly("compiler.warn.incubating.modules");
  }
}
