package org.eegsweep.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Minimises a smooth convex function by limited-memory BFGS (Nocedal 1980), with a backtracking
 * line search.
 */
final class Lbfgs {
  private static final int MEMORY = 10;
  private static final int MAX_STEPS = 1000;
  private static final int MAX_HALVINGS = 40;

  /** The search ends when no component of the gradient is larger. */
  private static final double TOLERANCE = 1e-6;

  /** The share of the predicted decrease that a step must achieve (Armijo's condition). */
  private static final double SUFFICIENT = 1e-4;

  /** A function with its gradient. */
  interface Objective {
    /** Returns the value at a point, and adds the gradient there to an array of zeros. */
    double at(double[] point, double[] gradient);
  }

  private record Iterate(double[] point, double value, double[] gradient) {
    static Iterate of(Objective objective, double[] point) {
      Interrupts.check();
      double[] gradient = new double[point.length];
      return new Iterate(point, objective.at(point, gradient), gradient);
    }
  }

  /** One step's change of the point and of the gradient, and their dot product. */
  private record Step(double[] move, double[] change, double curvature) {}

  private Lbfgs() {}

  /** Searches from the origin. */
  static double[] minimise(int size, Objective objective) {
    Iterate current = Iterate.of(objective, new double[size]);
    List<Step> history = new ArrayList<>();
    for (int step = 0;
        step < MAX_STEPS
            && DoubleStream.of(current.gradient()).anyMatch(slope -> Math.abs(slope) > TOLERANCE);
        step++) {
      Iterate next = descend(objective, current, uphill(current.gradient(), history));
      double[] move = plus(next.point(), -1, current.point());
      double[] change = plus(next.gradient(), -1, current.gradient());
      double curvature = dot(move, change);
      current = next;
      if (!(curvature > 0)) {
        break; // Only rounding is left.
      }
      history.add(new Step(move, change, curvature));
      if (history.size() > MEMORY) {
        history.remove(0);
      }
    }
    return current.point();
  }

  /** The gradient times the estimated inverse Hessian, by the two-loop recursion. */
  private static double[] uphill(double[] gradient, List<Step> history) {
    double[] direction = gradient;
    double[] shares = new double[history.size()];
    for (int i = history.size() - 1; i >= 0; i--) {
      Step step = history.get(i);
      shares[i] = dot(step.move(), direction) / step.curvature();
      direction = plus(direction, -shares[i], step.change());
    }
    if (!history.isEmpty()) {
      Step last = history.get(history.size() - 1);
      direction =
          plus(
              new double[gradient.length],
              last.curvature() / dot(last.change(), last.change()),
              direction);
    }
    for (int i = 0; i < history.size(); i++) {
      Step step = history.get(i);
      direction =
          plus(
              direction, shares[i] - dot(step.change(), direction) / step.curvature(), step.move());
    }
    return direction;
  }

  /** Steps against a direction; stays in place if no step lowers the value. */
  private static Iterate descend(Objective objective, Iterate from, double[] uphill) {
    double slope = dot(uphill, from.gradient());
    double length = 1;
    for (int i = 0; i < MAX_HALVINGS; i++, length /= 2) {
      Iterate next = Iterate.of(objective, plus(from.point(), -length, uphill));
      if (next.value() <= from.value() - SUFFICIENT * length * slope) {
        return next;
      }
    }
    return from;
  }

  private static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + factor * b[i]);
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    return Matrices.dot(a, 0, b, 0, a.length);
  }
}
