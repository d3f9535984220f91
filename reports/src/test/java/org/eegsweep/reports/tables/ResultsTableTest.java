package org.eegsweep.reports.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.eegsweep.reports.SampleResults;
import org.eegsweep.reports.results.SweepResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTableTest {
  @Test
  void writesARowForEachCell() {
    SweepResults sweep =
        SampleResults.sweep(
            SampleResults.cell("A", "1", 0, 0.75), SampleResults.cell("A", "1", -1, Double.NaN));
    assertThat(ResultsTable.of(sweep).csv())
        .isEqualTo(
            "cell,variant,subject,fold,seed,status,accuracy,loss,parameters,train_examples,"
                + "test_examples,train_seconds,model.a,kappa,synthetic,error\r\n"
                + "c0,A,1,1,0,finished,0.75,0.25,3692,72,24,1.5,-0.1,-0.25,true,\r\n"
                + "c-1,A,1,1,-1,failed,,,3692,72,24,1.5,-0.1,-0.25,true,"
                + "\"Loss is <NaN>,\n\"\"twice\"\"\"\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+SE", "-1+1", "@SUM(A1)", " =1"})
  void aFormulaStaysText(String name) {
    assertThat(ResultsTable.of(SampleResults.sweep(SampleResults.cell(name, "1", 0, 1))).csv())
        .contains("\r\nc0,'" + name + ",1,");
  }
}
