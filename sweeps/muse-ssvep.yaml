# Can BaseNet tell a 30 Hz flicker from a 20 Hz one, on a Muse headband?
# The data is the SSVEP example of muse-lsl, by its authors: six CSV files of one person.
name: muse-ssvep
data:
  dataset: files
  pattern: "data_2017-09-14-{run}.csv"   # in --data, or in a folder below it
  events: {1: 30 Hz, 2: 20 Hz}
  filter: {low: 10, high: 40}
  window: [0.5, 3]
split: {type: leave-one-out, by: run}
model: {type: basenet}
training:
  epochs: 40
  batch: 32
