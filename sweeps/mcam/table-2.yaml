# Table 2. The authors' code has no last dropout after QKV; the last row puts it back.
name: mcam-table-2
extends: _deap.yaml
variants:
  EEGNet: {}
  EEGNet + QKV: {model.attention: qkv, model.last-dropout: 0}
  EEGNet + CBAM: {model.attention: {type: cbam, reduction: 8, kernel: 7, bias: mlp}}
  EEGNet + SE: {model.attention: {type: se, reduction: 8, bias: true}}
  EEGNet + M1: {model.attention: {type: mcam, prior: m1}}
  EEGNet + M2: {model.attention: {type: mcam, prior: m2}}
  EEGNet + M3: {model.attention: {type: mcam, prior: m3}}
  EEGNet + QKV with dropout: {model.attention: qkv}
report:
  metric: [accuracy, specificity_weighted, f1_weighted]
  published: table-2
  beside: table-2-whole-trials.yaml
analyses:
  figure-2: {type: learned-f, variants: [EEGNet + M1, EEGNet + M2, EEGNet + M3], subjects: [24]}
  figure-3:
    type: scalp-maps
    variants: &six [EEGNet, EEGNet + CBAM, EEGNet + SE, EEGNet + M1, EEGNet + M2, EEGNet + M3]
    subjects: [24]
  figure-4:
    type: low-pass
    variants: [EEGNet, EEGNet + QKV, EEGNet + CBAM, EEGNet + SE, EEGNet + M1, EEGNet + M2, EEGNet + M3]
    subjects: [12, 24]
    filter: bessel
  figure-5: {type: morphing, variants: *six, subjects: [24], cells: first, ends: shared}
