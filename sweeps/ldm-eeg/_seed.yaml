# Lei and Liu 2023, on SEED. The split deals out the windows of a film clip to both sides, and so
# leaks. It is kept as published; each spec has a twin that holds out clips.
data:
  dataset: seed
  sessions: [1]
  sliding: {length: 1}
  features: entropy-maps
split: {type: random, test: 0.4, by: window, stratified: false, allow-leakage: true}
model: {type: ldm-eeg, depth: 2, width: 4}
training:
  epochs: 121
  batch: 16                        # not in the paper; from the comments in the authors' code
  optimizer: {type: adam, lr: 5e-4}
  schedule: {type: step, at: [30, 60, 90], factor: 0.7}
report: {deviation: subjects}
