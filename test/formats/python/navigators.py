"""ISMRMRD scans of an object that slides along x, with navigators or a breathing waveform."""
import h5py
from cases import *
from ismrmrd_writer import *

coils = with_coils(1.0 * (body(32, 32) > 0.3), 2)
k = fft(coils)
shift_px = lambda line: 3 * np.sin(line / 5) ** 2
moved = lambda row, line: row * np.exp(-2j * np.pi * (np.arange(32) - 16) / 32 * shift_px(line))
axes = dict(read_dir=[1, 0, 0], phase_dir=[0, 1, 0], slice_dir=[0, 0, 1])
line = lambda y, stamp: record(moved(k[:, y], y), y, acquisition_time_stamp=stamp, **axes)
echo = lambda row, stamp=0: record(row, flags=flag(23), acquisition_time_stamp=stamp, **axes)
xml = header([32, 32, 1], [32, 32, 1], [16])
timed = xml.replace('</encoding>', '</encoding><sequenceParameters><TR>100</TR></sequenceParameters>')
stamp = lambda y: 5000 + 40 * y

navigator = lambda y: moved(k[:, 16], y) * np.exp(1j * y)
save('stamped.h5', timed, [r for y in range(32) for r in [echo(navigator(y), stamp(y)), line(y, stamp(y))]])
save('untimed.h5', xml, [r for y in range(32) for r in [echo(navigator(y - 0.5)), line(y, 0)]])
noise = lambda: random.normal(size=(2, 32)) + 1j * random.normal(size=(2, 32))
save('noisy.h5', timed, [r for y in range(32) for r in [echo(noise()), line(y, 0)]])
save('plain.h5', timed, [line(y, stamp(y)) for y in range(32)])

WAVE = np.dtype([
    ('head', [('version', 'u2'), ('time_stamp', 'u4'), ('number_of_samples', 'u2'), ('channels', 'u2'), ('sample_time_us', 'f4'), ('waveform_id', 'u2')]),
    ('data', h5py.vlen_dtype('u4')),
])
ecg = [((1, stamp(0), 2, 1, 2500, 0), np.array([7, 9], 'u4'))] * 300
belt = [((1, stamp(y), 8, 2, 50000, 2), np.r_[2000 + 300 * shift_px(y + np.arange(8) / 2), np.zeros(8)].astype('u4')) for y in range(-4, 36, 4)]
save('belt.h5', timed, [line(y, stamp(y)) for y in range(32)])
with h5py.File('belt.h5', 'a') as file:
    file['dataset/waveforms'] = np.array(ecg + belt, WAVE)
case('still', rss(coils))
