package org.eegsweep.jobs.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.jobs.spec.SearchSpec;

/** The values that one setting may take. Samplers see every dimension as the interval [0, 1). */
sealed interface Dimension {
  /** Maps a coordinate in [0, 1) to the setting's value. */
  Value at(double place);

  /** The values to validate before the search: the bounds of a range, or every choice. */
  List<Value> extremes();

  /** A categorical dimension. */
  record Choice(List<Value> values) implements Dimension {
    @Override
    public Value at(double place) {
      return values.get((int) (place * values.size()));
    }

    @Override
    public List<Value> extremes() {
      return values;
    }
  }

  /** A numeric range, on a linear or log scale. */
  record Numbers(SearchSpec.Interval interval, Origin origin) implements Dimension {
    /** Values are rounded to a thousandth of the range or finer, so that people can read them. */
    private static final int DIGITS = 3;

    @Override
    public Value at(double place) {
      // Widen the range by half a step on each side, so the bounds are as likely as other values.
      double half = interval.step().orElse(0.0) / 2;
      double low =
          interval.log()
              ? Math.max(interval.min() - half, interval.min() / 2)
              : interval.min() - half;
      double high = top().doubleValue() + half;
      double exact =
          interval.log() ? low * StrictMath.pow(high / low, place) : low + place * (high - low);
      return text(round(exact).max(bottom()).min(top()));
    }

    @Override
    public List<Value> extremes() {
      return List.of(text(bottom()), text(top()));
    }

    private BigDecimal round(double exact) {
      if (interval.step().isPresent()) {
        return onStep(BigDecimal.valueOf(exact), RoundingMode.HALF_EVEN);
      }
      double range = interval.max() - interval.min();
      int scale =
          DIGITS
              - (int) Math.floor(StrictMath.log10(interval.log() ? Math.min(exact, range) : range));
      return BigDecimal.valueOf(exact).setScale(scale, RoundingMode.HALF_EVEN);
    }

    private BigDecimal onStep(BigDecimal number, RoundingMode mode) {
      BigDecimal step = BigDecimal.valueOf(interval.step().orElseThrow());
      return bottom().add(number.subtract(bottom()).divide(step, 0, mode).multiply(step));
    }

    private BigDecimal bottom() {
      return BigDecimal.valueOf(interval.min());
    }

    private BigDecimal top() {
      BigDecimal max = BigDecimal.valueOf(interval.max());
      return interval.step().isPresent() ? onStep(max, RoundingMode.FLOOR) : max;
    }

    private Value text(BigDecimal number) {
      return new Value.Scalar(number.stripTrailingZeros().toPlainString(), origin);
    }
  }
}
