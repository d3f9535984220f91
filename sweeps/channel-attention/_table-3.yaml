# Table 3's rows: the networks, and the best modules of Table 1 as they are there.
extends: _networks.yaml
variants.BaseNet + SE: {model.attention: {type: se, reduction: 4}}
variants.BaseNet + ECA: {model.attention: {type: eca, kernel: 9}}
variants.BaseNet + SRM: {model.attention: {type: srm}}
variants.BaseNet + SRM-cross: {model.attention: {type: srm, variant: cross, reduction: 2}}
variants.BaseNet + CAT: {model.attention: {type: cat, kernel: 3, reduction: 4}}
variants.BaseNet + CATLite: {model.attention: {type: catlite, reduction: 4}}
