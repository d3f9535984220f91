# The lower bound a of KAM's α: does it help to let α go below zero?
name: kam-bound
extends: _seed.yaml
model: {attention: kam, last-dropout: 0}
variants:
  a=0: {model.attention.bound: 0}
  a=-0.1: {model.attention.bound: -0.1}
report: {published: bound, beside: bound-whole-trials.yaml}
