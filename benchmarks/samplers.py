"""Compares the search's samplers with Optuna's TPE, on standard test functions."""

import json
import statistics
import subprocess
from collections.abc import Callable
from math import cos, e, exp, pi, sin, sqrt

import optuna
from processes import java

SEEDS = range(100, 120)
TRIALS = 60

# Each takes a place in the unit cube, and its least value is 0.
Function = Callable[[list[float]], float]


def branin(u: list[float]) -> float:
    x, y = 15 * u[0] - 5, 15 * u[1]
    valley = y - 5.1 / (4 * pi**2) * x * x + 5 / pi * x - 6
    return valley**2 + 10 * (1 - 1 / (8 * pi)) * (cos(x) + 1)


def rosenbrock(u: list[float]) -> float:
    x = [4 * each - 2 for each in u]
    return sum(100 * (b - a * a) ** 2 + (1 - a) ** 2 for a, b in zip(x, x[1:], strict=False))


def styblinski_tang(u: list[float]) -> float:
    return sum((x**4 - 16 * x * x + 5 * x) / 2 + 39.16617 for x in (10 * each - 5 for each in u))


def ackley(u: list[float]) -> float:
    x = [45 * each - 15 for each in u]
    ripples = statistics.mean(cos(2 * pi * each) for each in x)
    return 20 + e - 20 * exp(-0.2 * sqrt(statistics.mean(each**2 for each in x))) - exp(ripples)


def levy(u: list[float]) -> float:
    w = [1 + (20 * each - 11) / 4 for each in u]
    middle = sum((each - 1) ** 2 * (1 + 10 * sin(pi * each + 1) ** 2) for each in w[:-1])
    return sin(pi * w[0]) ** 2 + middle + (w[-1] - 1) ** 2 * (1 + sin(2 * pi * w[-1]) ** 2)


def branin_with_choices(u: list[float]) -> float:
    return branin(u) + [4, 0, 8, 2][int(4 * u[2])] + [3, 6, 0][int(3 * u[3])]


# For each dimension, its number of choices, or 0 for a range.
FUNCTIONS: list[tuple[Function, list[int]]] = [
    (branin, [0] * 2),
    (rosenbrock, [0] * 4),
    (styblinski_tang, [0] * 4),
    (ackley, [0] * 5),
    (levy, [0] * 6),
    (branin_with_choices, [0, 0, 4, 3]),
]


def ours(jvm: subprocess.Popen[str], request: str, function: Function) -> float:
    assert jvm.stdout
    print(request, file=jvm.stdin, flush=True)
    values = []
    for _ in range(TRIALS):
        values.append(function(json.loads(jvm.stdout.readline())))
        print(values[-1], file=jvm.stdin, flush=True)
    return min(values)


def theirs(function: Function, choices: list[int], seed: int) -> float:
    def place(trial: optuna.Trial, name: str, count: int) -> float:
        if count == 0:
            return float(trial.suggest_float(name, 0, 1))
        return (int(trial.suggest_categorical(name, list(range(count)))) + 0.5) / count

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(lambda t: function([place(t, str(i), n) for i, n in enumerate(choices)]), TRIALS)
    return float(study.best_value)


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    print(f"| function | dimensions | random | sobol | tpe | Optuna {optuna.__version__} |")
    print("|---|--:|--:|--:|--:|--:|")
    pipe = subprocess.PIPE
    with subprocess.Popen(java("Proposals", []), stdin=pipe, stdout=pipe, text=True) as jvm:
        for function, choices in FUNCTIONS:
            tail = f"{TRIALS} 2 {' '.join(map(str, choices))}"
            bests = [
                [ours(jvm, f"{sampler} {seed} {tail}", function) for seed in SEEDS]
                for sampler in ("random", "sobol", "tpe")
            ]
            bests.append([theirs(function, choices, seed) for seed in SEEDS])
            medians = " | ".join(f"{statistics.median(each):.3g}" for each in bests)
            print(f"| {function.__name__} | {len(choices)} | {medians} |", flush=True)


if __name__ == "__main__":
    main()
