# Table 1: every attention module in its best configuration, after the networks of _networks.yaml.
name: channel-attention-table-1
extends: _networks.yaml
variants.BaseNet + SE: {model.attention: {type: se, reduction: 4}}
variants.BaseNet + GSoP: {model.attention: {type: gsop, reduction: 4}}
variants.BaseNet + FCA: {model.attention: {type: fca, frequencies: [0], reduction: 4}}
variants.BaseNet + EncNet: {model.attention: {type: encnet, codewords: 4}}
variants.BaseNet + ECA: {model.attention: {type: eca, kernel: 9}}
variants.BaseNet + GE-theta-minus: {model.attention: {type: ge, variant: theta-minus}}
variants.BaseNet + GE-theta: {model.attention: {type: ge, variant: theta}}
variants.BaseNet + GE-theta-plus: {model.attention: {type: ge, variant: theta-plus, reduction: 4}}
variants.BaseNet + GCT: {model.attention: {type: gct}}
variants.BaseNet + GCT-GAP: {model.attention: {type: gct, squeeze: gap}}
variants.BaseNet + SE-l2: {model.attention: {type: se, squeeze: l2, reduction: 4}}
variants.BaseNet + SRM: {model.attention: {type: srm}}
variants.BaseNet + SRM-cross: {model.attention: {type: srm, variant: cross, reduction: 2}}
variants.BaseNet + CBAM: {model.attention: {type: cbam, kernel: 15, reduction: 8}}
variants.BaseNet + CAT: {model.attention: {type: cat, kernel: 3, reduction: 4}}
variants.BaseNet + CATLite: {model.attention: {type: catlite, reduction: 4}}
report.published: table-1
