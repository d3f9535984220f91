# Figure 2b: from EEGNet to BaseNet. Each row adds a change of section 2.2 to the row before.
name: channel-attention-figure-2b-eegnet
extends: _basenet.yaml
variants:
  EEGNet:
    model: eegnet
    data: {resample: 128, window: [0.5, 2.5]}
    training: {epochs: 500, schedule: constant}
  training routine:
    model: eegnet
  simplified:
    model: {type: eegnet, init: uniform, norm-eps: 1e-5, norm-momentum: 0.1, spatial-max-norm: none}
  kernel and pool sizes:
    model: {type: eegnet, init: uniform, norm-eps: 1e-5, norm-momentum: 0.1, spatial-max-norm: none,
            kernel: 25, pool: 75, pool-stride: 15, separable-kernel: 15}
  channel projection:
    model: {type: eegnet, init: uniform, norm-eps: 1e-5, norm-momentum: 0.1, spatial-max-norm: none,
            kernel: 25, pool: 75, pool-stride: 15, separable-kernel: 15, projection: 16}
  BaseNet: {}                      # the last change: 40 filters, and a multiplier of 1
report: {published: table-1, plots: bars}
