# Kuang and Michoski 2022, on SEED's first session. The split deals out the windows of a film clip
# to all sides, and so leaks. It is kept as published; each spec has a twin that holds out clips.
data:
  dataset: seed
  sessions: [1]
  sliding: {length: 1}
  standardize: window
split:
  type: k-fold
  folds: 5
  by: window
  validation: 0.16667
  validation-first: true
  allow-leakage: true
model: {type: eegnet-kuang}
training:
  epochs: 80
  batch: 128
  optimizer: {type: adam, lr: 1e-2, eps: 1e-7}
  schedule: {type: plateau, patience: 10, factor: 0.75, min-lr: 1e-4}
  select: best
report: {deviation: subjects, ddof: 0}
