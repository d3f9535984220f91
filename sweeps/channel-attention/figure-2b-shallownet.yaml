# Figure 2b: from ShallowNet to BaseNet. Each row adds a change of section 2.2 to the row before.
name: channel-attention-figure-2b-shallownet
extends: _basenet.yaml
variants:
  ShallowNet:
    model: shallownet
    data: {window: [0.5, 4]}
    training: {epochs: 500, schedule: constant}
  training routine:
    model: shallownet
  simplified:
    model: {type: shallownet, init: uniform, temporal-bias: false, padding: half}
  grouped conv and norm:
    model: {type: shallownet, init: uniform, temporal-bias: false, padding: half,
            spatial: depthwise, temporal-norm: true}
  ELU:
    model: {type: shallownet, init: uniform, temporal-bias: false, padding: half,
            spatial: depthwise, temporal-norm: true, activation: elu}
  separable conv:
    model: {type: shallownet, init: uniform, temporal-bias: false, padding: half,
            spatial: depthwise, temporal-norm: true, activation: elu, separable: true}
  BaseNet: {}                      # the last change: the channel projection
report: {published: table-1, plots: bars}
