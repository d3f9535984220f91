# BaseNet and the six networks that it is compared with, each by its own authors' routine.
extends: _basenet.yaml
variants:
  BaseNet: {}
  EEGNet:
    model: eegnet
    data: {resample: 128, window: [0.5, 2.5]}
    training: {epochs: 500, schedule: constant}
  ShallowNet:
    model: shallownet
    data: {window: [0.5, 4]}
    training: {epochs: 500, schedule: constant}
  TS-SEFFNet:
    model: tsseffnet
    data: {filter: {high: 38}, window: [-0.5, 4]}
    training: {optimizer: {weight-decay: 0.01}}
  EEGConformer:
    model: eegconformer
    data: {filter: {low: 4, high: 40}}
    training:
      epochs: 2000
      batch: 72
      optimizer: {lr: 2e-4, beta1: 0.5}
      recombine: {segments: 8}
  ATCNet:
    model: atcnet
    data: {filter: none, window: [-0.5, 4]}
    training: {optimizer: {lr: 9e-4, beta1: 0.5}, schedule: constant}
  EEGTCNet:
    model: eegtcnet
    data: {filter: none}
