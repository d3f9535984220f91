# A small sweep on synthetic EEG, which needs no data. Its numbers say nothing about real recordings.
name: demo
data:
  dataset: synthetic
  subjects: [1, 2, 3]
  synthetic: {amplitude: 4}        # µV of planted rhythm, under 10 µV of noise
split: {type: fixed, test: {run: [4]}}
model: {type: basenet}
training:
  epochs: 20
  batch: 16
  optimizer: {type: adam, lr: 3e-3}
seeds: [0]
variants:
  BaseNet: {}
  SE:
    model.attention: {type: se}
  ECA:
    model.attention: {type: eca}
  CBAM:
    model.attention: {type: cbam}
