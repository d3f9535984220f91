# Table 2: which of CATLite's poolings matter: the average, the maximum or the entropy?
name: channel-attention-table-2
extends: _basenet.yaml
model.attention: {type: catlite, reduction: 4}
variants:
  GAP + GMP + GEP: {model.attention.pools: [gap, gmp, gep]}
  GAP + GMP: {model.attention.pools: [gap, gmp]}
  GAP + GEP: {model.attention.pools: [gap, gep]}
  GMP + GEP: {model.attention.pools: [gmp, gep]}
  GAP: {model.attention.pools: [gap]}
  GMP: {model.attention.pools: [gmp]}
  GEP: {model.attention.pools: [gep]}
report.published: table-2
