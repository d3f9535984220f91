# Every channel attention module in BaseNet, at its defaults, on PhysioNet's motor recordings.
extends: eegmmidb.yaml
name: eegmmidb-attention
variants:
  BaseNet: {}
  SE: {model.attention: se}
  GSoP: {model.attention: gsop}
  FCA: {model.attention: fca}
  EncNet: {model.attention: encnet}
  ECA: {model.attention: eca}
  GE-θ−: {model.attention: ge}
  GE-θ: {model.attention: {type: ge, variant: theta}}
  GE-θ+: {model.attention: {type: ge, variant: theta-plus}}
  GCT: {model.attention: gct}
  SRM: {model.attention: srm}
  SRM cross: {model.attention: {type: srm, variant: cross}}
  CBAM: {model.attention: cbam}
  CAT: {model.attention: cat}
  CATLite: {model.attention: catlite}
