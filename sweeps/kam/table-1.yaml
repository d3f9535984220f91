# Table 1. The authors' code has no last dropout after QKV and KAM alone, which confounds the
# comparison. The paper's rows follow the code, and the last two put the dropout back.
name: kam-table-1
extends: _seed.yaml
variants:
  EEGNet: {}
  EEGNet + QKV: {model.attention: qkv, model.last-dropout: 0}
  EEGNet + SE: {model.attention: {type: se, reduction: 8, bias: true}}
  EEGNet + CBAM: {model.attention: {type: cbam, reduction: 8, kernel: 7, bias: mlp}}
  EEGNet + KAM: {model.attention: {type: kam, bound: -0.1}, model.last-dropout: 0}
  EEGNet + QKV with dropout: {model.attention: qkv}
  EEGNet + KAM with dropout: {model.attention: {type: kam, bound: -0.1}}
report: {published: table-1, beside: table-1-whole-trials.yaml}
