# Does EEGNet find the P300 on a Muse headband better than a tangent-space classifier?
# The data is the P300 example of muse-lsl, by its authors: six CSV files of one person.
name: muse-p300
data:
  dataset: files
  pattern: "data_2017-02-04-{run}.csv"   # in --data, or in a folder below it
  events: {1: common, 2: target}
  electrodes: [TP9, AF7, AF8, TP10]
  filter: {low: 1, high: 30}
  window: [0, 0.75]
split: {type: leave-one-out, by: run}
model: {type: eegnet}
training:
  epochs: 60
  batch: 32
  class-weights: balanced                # one picture in six is a target
seeds: [0, 1, 2]
report: {metric: [roc_auc, balanced_accuracy]}
variants:
  EEGNet: {}
  Tangent space:
    model: {type: tangent-space, erp: true}
