# With whole trials held out. Five folds and two seeds make the same ten runs a subject.
name: mcam-table-2-whole-trials
extends: table-2.yaml
split: {type: k-fold, folds: 5, by: trial, validation: 0.15}
seeds: [0, 1]
report: {published: none, beside: table-2.yaml}
analyses: none
