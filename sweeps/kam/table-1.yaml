# Table 1. The authors' code has no last dropout after QKV and KAM alone, which confounds the
# comparison. The paper's rows follow the code, and the last two put the dropout back.
# The paper bounds KAM's α at −0.1 and its training script at −0.01. Which of them gave the table
# is not known, so there is a row for each.
name: kam-table-1
extends: _seed.yaml
variants:
  EEGNet: {}
  EEGNet + QKV: {model.attention: qkv, model.last-dropout: 0}
  EEGNet + SE: {model.attention: {type: se, reduction: 8, bias: true}}
  EEGNet + CBAM: {model.attention: {type: cbam, reduction: 8, kernel: 7, bias: mlp}}
  EEGNet + KAM: {model.attention: {type: kam, bound: -0.1}, model.last-dropout: 0}
  EEGNet + KAM a=-0.01: {model.attention: {type: kam, bound: -0.01}, model.last-dropout: 0}
  EEGNet + QKV with dropout: {model.attention: qkv}
  EEGNet + KAM with dropout: {model.attention: {type: kam, bound: -0.1}}
report: {published: table-1, beside: table-1-whole-trials.yaml}
analyses:
  figure-4:
    type: scalp-maps
    variants: [EEGNet, EEGNet + QKV, EEGNet + SE, EEGNet + CBAM, EEGNet + KAM]
    subjects: [1]
  figure-5a: {type: learned-alpha, variants: [EEGNet + KAM]}
  figure-5b: {type: alpha-accuracy, variants: [EEGNet + KAM], subjects: [1], cells: first, first-trials: 3}
  figure-6: {type: alpha-gradient, variants: [EEGNet + KAM], subjects: [1], cells: first, first-trials: 3}
  figure-7:
    type: transitions
    variants: [EEGNet, EEGNet + SE, EEGNet + KAM]
    subjects: [1]
    cells: first
    ends: shared
