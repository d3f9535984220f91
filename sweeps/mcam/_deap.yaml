# Kuang et al. 2022, on DEAP. Each trial is split in time, and so the split leaks. It is kept as
# published; each spec has a twin that holds out whole trials.
data:
  dataset: deap
  subjects: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
             24, 25, 26, 27, 28, 29, 30, 31, 32]
  standardize: baseline-max
split: {type: time, at: [5000, 6000], allow-leakage: true}
model: {type: eegnet-kuang}
training:
  epochs: 10
  batch: 256
  optimizer: {type: adam, lr: 1e-3, eps: 1e-7}
  crops: {samples: 128, batches: 761, validation: 1024}
  select: best
  weights-seed: 0                  # every repetition starts from the same weights
seeds: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
report: {deviation: subjects, ddof: 0}
