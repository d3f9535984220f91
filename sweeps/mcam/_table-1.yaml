# Table 1: one-sided t-tests on F1, paired by subject. Each is a spec of two rows, since the
# baselines differ and the paper does not correct its p-values. All cells are Table 2's.
extends: _deap.yaml
report: {metric: f1_weighted, test: t, sided: one}
