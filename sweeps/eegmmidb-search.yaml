# Tunes BaseNet with SE on PhysioNet's motor recordings. Run it with --data.
name: search
data:
  dataset: eegmmidb
  subjects: [1, 2, 3, 4, 5]
  runs: [3, 4, 7, 8, 11, 12]
  filter: {high: 40}
  window: [0, 4]
  standardize: electrode
split: {type: fixed, test: {run: [11, 12]}, validation: 0.25, pooled: true}
model: {type: basenet, attention: se}
training: {epochs: 90, batch: 32}
search:
  type: random
  trials: 27
  space:
    training.optimizer.lr: {min: 1e-4, max: 1e-1, log: true}
    model.dropout: {min: 0.1, max: 0.7}
    model.attention.reduction: [2, 4, 8]
  halving: {factor: 3, min-epochs: 10}
