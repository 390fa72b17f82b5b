"""ISMRMRD and fastMRI files, written with h5py."""
import h5py
from cases import *
from ismrmrd_writer import *


def widened(images, *sizes):
    pads = [(size // 2 - n // 2, size - n - size // 2 + n // 2) for size, n in zip(sizes, images.shape[-len(sizes):])]
    return np.pad(images, [(0, 0)] * (images.ndim - len(sizes)) + pads)


coils = with_coils(body(25, 32), 3)
k = fft(widened(coils, 64))
lines = [record(k[:, y], y) for y in range(25)]
flat = header([64, 25, 1], [32, 25, 1], [12])
junk = [record(1e3 * random.normal(size=(3, 70)), 12, flags=flag(bit)) for bit in [19, 23, 24, 27, 28, 29]]
save('other-records.h5', flat, junk + lines + [record(9 * k[:, 12], 12, flags=flag(20))])
save('no-centres.h5', header([64, 25, 1], [32, 25, 1]), [record(k[:, y], y, center_sample=0) for y in range(25)], 'scan')
save('discards.h5', flat, [record(np.pad(k[:, y], [(0, 0), (3, 5)], constant_values=99), y, discard_pre=3, discard_post=5, center_sample=35) for y in range(25)])
save('averages.h5', flat, [record(k[:, y] + sign * 50, y, average=sign + 1) for y in range(25) for sign in [-1, 1]])
save('reversed.h5', flat, [record(k[:, y, ::-1], y, flags=flag(22)) for y in range(25)])
wide = fft(widened(coils, 31, 64))
save('phase-oversampling.h5', header([64, 31, 1], [32, 25, 1], [15]), [record(wide[:, y], y) for y in range(31)])
for name in ['other-records', 'no-centres', 'discards', 'averages', 'reversed', 'phase-oversampling']:
    case(name + '.h5', rss(coils))

filled = np.zeros_like(k)
filled[:, 8:, 20:] = k[:, 8:, 20:]
save('partial.h5', header([64, 25, 1], [32, 25, 1], [4]), [record(k[:, y, 20:], y - 8, center_sample=12) for y in range(8, 25)])
case('partial.h5', rss(ifft(filled))[:, 16:48])

volume = with_coils(body(9, 14, 16), 2)
k3 = fft(volume, 3)
save('volume.h5', header([16, 14, 9], [16, 14, 9], [7, 4]), [record(k3[:, z, y], y, z) for y in range(14) for z in range(9)])
case('volume.h5', rss(volume))

many = np.array([[[(1 + echo) * np.roll(coils[:1, :12], frame + 3 * n, -1) for n in range(3)] for echo in range(2)] for frame in range(2)])
pose = lambda n: dict(position=[0, 0, 5 * n], read_dir=[1, 0, 0], phase_dir=[0, 1, 0], slice_dir=[0, 0, 1])
save('series.h5', header([32, 12, 1], [32, 12, 1], [6]), [
    record(fft(many[frame, echo, n])[:, y], y, slice=taken, contrast=echo, repetition=frame, **pose(n))
    for frame in range(2) for y in range(12) for taken, n in enumerate([0, 2, 1]) for echo in range(2)
])
case('series.h5', rss(many, 3), says='sorted by position')

x = np.arange(32) - 16
time = np.arange(64) + 0.5
gradient = np.interp(np.arange(6400) / 100, [0, 10, 54, 64], [0, 1, 1, 0])
area = np.cumsum(gradient)
kx = 32 * (area[(100 * time).astype(int)] / area[-1] - 0.5)
def echo(ky, backwards, **fields):
    row = np.einsum('cyx,y->cx', coils, np.exp(-2j * np.pi * ky * (np.arange(25) - 12) / 25)) * np.exp((-1j if backwards else 1j) * (0.4 + 0.05 * x))
    samples = row @ np.exp(-2j * np.pi * np.outer(x, kx) / 32)
    return record(samples[:, ::-1] if backwards else samples, ky + 12, flags=backwards * flag(22) + fields.get('flags', 0))
ramps = ''.join(f'<userParameterLong><name>{name}</name><value>{value}</value></userParameterLong>' for name, value in dict(rampUpTime=20, flatTopTime=88, dwellTime=2).items())
save('epi.h5', header([32, 25, 1], [32, 25, 1], [12], 'epi', ramps), [echo(0, n % 2, flags=flag(24)) for n in range(3)] + [echo(y - 12, y % 2) for y in range(25)])
case('epi.h5', rss(coils), 0.01, says='ghost is corrected')

small = with_coils(body(32, 32), 2)
path = spiral(32, 6, 400)
d = sampled(small, path)
arms = lambda scale, *more: [record(d[:, a], a, traj=np.stack([scale * path[a].real, scale * path[a].imag, *more], -1)) for a in range(6)]
for name, records in {'per-pixel': arms(1), 'radians': arms(2 * np.pi), 'per-metre': arms(500), 'flat-z': arms(32, np.zeros(400))}.items():
    save(name + '.h5', header([32, 32, 1], [32, 32, 1], trajectory='spiral'), records)
    case(name + '.h5', rss(small), 0.07)
save('mislabelled.h5', header([32, 32, 1], [32, 32, 1]), arms(1))
case('mislabelled.h5', rss(small), 0.07)
save('weights.h5', header([32, 32, 1], [32, 32, 1], trajectory='spiral'), arms(1, np.minimum(1, 0.5 + np.arange(400))))
case('weights.h5', rss(small), 0.15, says='density weight')
stack = fft(with_coils(body(6, 32, 32), 2).transpose(0, 2, 3, 1), 1).transpose(0, 3, 1, 2)
save('stack.h5', header([32, 32, 6], [32, 32, 6], [0, 3], 'spiral'), [
    record(sampled(stack[:, z], path[a]), a, z, np.stack([path[a].real, path[a].imag], -1)) for z in range(6) for a in range(6)
])
case('stack.h5', rss(with_coils(body(6, 32, 32), 2)), 0.08)
spokes = (np.arange(64) - 32) / 64 * np.exp(1j * np.pi * np.arange(60) / 60)[:, None]
save('radial.h5', header([64, 60, 1], [32, 32, 1], trajectory='radial'), [record(sampled(small, spokes[a]), a) for a in range(60)])
case('radial.h5', rss(small), 0.07, says='radial order')
save('no-trajectory.h5', header([32, 32, 1], [32, 32, 1], trajectory='spiral'), [record(d[:, a], a) for a in range(6)])
case('no-trajectory.h5', says='--traj FILE')
np.save('arms', path)
case('no-trajectory.h5', rss(small), 0.07, traj='arms.npy')

save('long.h5', flat, 8 * lines, chunks=None)
save('deep-index.h5', flat, 4 * lines)
save('wide-chunks.h5', flat, lines, chunks=(7,))
save('latest.h5', flat, lines, libver='latest')
save('faint.h5', flat, [record(1e-25 * k[:, y], y) for y in range(25)])
for name in ['long', 'deep-index', 'wide-chunks', 'latest', 'faint']:
    case(name + '.h5', rss(coils))
save('nan.h5', flat, lines + [record(np.nan * k[:, 0])])
case('nan.h5', says='not finite')
save('noise-only.h5', flat, junk[:1])
case('noise-only.h5', says='no image data')
save('absurd.h5', header([64, 60000, 60000], [32, 60000, 60000]), [record(k[:, y], y, y) for y in range(4)])
case('absurd.h5', says='limit is 16,384')
liar = record(k[:, 0])
liar[0]['number_of_samples'] = 60000
save('liar.h5', flat, lines + [liar])
case('liar.h5', says='acquisition 25 does not hold the 60000 samples')

slices = np.stack([coils, np.roll(coils, 4, -1)])
for name, images in {'fastmri': slices, 'fastmri-one-coil': slices[:, 0]}.items():
    with h5py.File(name + '.h5', 'w') as file:
        file['kspace'] = fft(widened(images, 30, 64)).swapaxes(-1, -2).astype('c8')
        file['ismrmrd_header'] = header([64, 30, 1], [32, 25, 1])
        file['reconstruction_rss'] = np.zeros((2, 32, 25), 'f4')
    case(name + '.h5', rss(images, 1) if images.ndim == 4 else abs(images))
with h5py.File('fastmri-bare.h5', 'w') as file:
    file['kspace'] = fft(slices).swapaxes(-1, -2)
case('fastmri-bare.h5', rss(slices, 1), says="fastMRI's axes")
