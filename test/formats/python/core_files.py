"""Scans whose calibration, centre, timing or geometry the reader core has to work out."""
import scipy.io
from cases import *
from ismrmrd_writer import *


def textured(*shape):
    """With edges, so that k-space is wide and a wrong centre shows."""
    image = body(*shape)
    return (image > 0.25) * (0.6 + 0.4 * (image > 0.7))


def ring(image, count):
    """Smooth coils around the last three axes."""
    grid = np.meshgrid(*[(np.arange(n) - n // 2) / n for n in image.shape], indexing='ij')
    along = lambda c: sum(g * np.cos(2 * np.pi * c / count + 1.6 * i) for i, g in enumerate(grid))
    return np.stack([image * np.exp(2.5 * along(c) + 1j * (c + 2 * along(c + 1))) for c in range(count)])


N = 32
image = textured(N, N)
coils, other = ring(image, 6), ring(image * (1.7 - image) * 5, 6)
k, ko = fft(coils), fft(other)
mode = lambda name: f'<parallelImaging><calibrationMode>{name}</calibrationMode></parallelImaging>'
plane = lambda **more: header([N, N, 1], [N, N, 1], [N // 2], **more)
even = [record(k[:, y], y) for y in range(0, N, 2)]
reference = lambda shift=0, cut=0, **fields: [record(ko[:, y, cut:N - cut], y - shift, flags=flag(20), **fields) for y in range(8, 24)]

save('separate.h5', plane(more=mode('separate')), reference() + even)
save('unsaid.h5', plane(), reference() + even)
save('from-zero.h5', plane(more=mode('separate')), reference(8) + even)
small = header([16, 16, 1], [16, 16, 1], [8]).replace('<x>32</x><y>32</y>', '<x>64</x><y>64</y>')
own = plane().replace('</encoding>', '</encoding>' + small[small.index('<encoding>'):small.index('<sequenceP')])
save('own-space.h5', own, reference(8, 8, encoding_space_ref=1) + even)
for name in ['separate', 'unsaid', 'from-zero', 'own-space']:
    case(name + '.h5', rss(coils), 0.06, 'stay out of the image')
case('separate.h5', rss(coils), 0.06, method='sense')
save('every-frame.h5', plane(more=mode('separate')), reference() + [
    record((1 + f + 2 * e) * k[:, y], y, repetition=f, contrast=e) for f in range(2) for e in range(2) for y in range(0, N, 2)
])
case('every-frame.h5', np.array([[[(1 + f + 2 * e) * rss(coils)] for e in range(2)] for f in range(2)]), 0.06)

turns = np.array([[rss(coils)], [1.1 * rss(coils)]])[:, None]
save('turns.h5', plane(), [record((1 + f / 10) * k[:, y], y, repetition=f) for f in range(2) for y in range(f, N, 2)])
case('turns.h5', turns, 0.06, 'calibrated on them merged')
np.save('turns.npy', np.array([(1 + f / 10) * k * (np.arange(N) % 2 == f)[:, None] for f in range(2)], 'c8'))
case('turns.npy', turns, 0.06, 'calibrated on them merged', axes=['frame', 'coil', 'y', 'x'])

save('bare.h5', plane(), even)
save('reference.h5', plane(), reference())
scipy.io.savemat('bare.mat', dict(kspace=(k * (np.arange(N) % 2 == 0)[:, None]).T))
scipy.io.savemat('reference.mat', dict(acs=ko[:, 8:24].T))
np.save('few-coils.npy', ko[:4, 8:24])
here = os.path.abspath
for scan, given in [('bare.h5', 'reference.h5'), ('bare.h5', 'reference.mat:acs'), ('bare.mat', 'reference.mat')]:
    case(scan, rss(coils), 0.06, 'calibrates parallel imaging', calibration=here(given))
case('bare.h5', says='it has 4 coils, and the scan has 6', calibration=here('few-coils.npy'))

volume = ring(textured(12, 20, 8), 6)
k3, ko3 = fft(volume, 3), fft(volume * (2 - textured(12, 20, 8)), 3)
save('slab.h5', header([8, 20, 12], [8, 20, 12], [10, 6], more=mode('separate')),
     [record(ko3[:, z, y], y - 4, z - 1, flags=flag(20)) for y in range(4, 16) for z in range(1, 11)]
     + [record(k3[:, z, y], y, z) for y in range(0, 20, 2) for z in range(12)])
case('slab.h5', rss(volume), 0.1)

# Partial Fourier needs a smooth phase.
calm = with_coils(image, 2)
kc = fft(calm)
wrong = lambda **more: header([N, N, 1], [N, N, 1], [6], **more)
save('user-centre.h5', wrong(vendor='SIEMENS'), [record(kc[:, y], y, user=[0, 0, 0, 0, 0, 16, 0, 0]) for y in range(22)])
save('wrong-centre.h5', wrong(), [record(kc[:, y], y) for y in range(22)])
case('user-centre.h5', rss(calm), 0.07, fill='homodyne')
case('wrong-centre.h5', rss(calm), 0.07, 'peaks at line 16', fill='homodyne')
save('no-centre-sample.h5', plane(), [record(kc[:, y, 10:], y, center_sample=0) for y in range(N)])
case('no-centre-sample.h5', rss(calm), 0.07, 'peak at sample 6', fill='homodyne')
for name, centre in [('bipolar', 6), ('bipolar-mirrored', 15)]:
    save(name + '.h5', plane(), [entry for y in range(N) for entry in [
        record(kc[:, y, 10:], y, center_sample=6),
        record(kc[:, y, 22:0:-1], y, center_sample=centre, contrast=1, flags=flag(22)),
    ]])
    case(name + '.h5', np.array([[rss(calm)]] * 2), 0.07, fill='homodyne')
save('short-echo.h5', plane(), [entry for y in range(N) for entry in [record(kc[:, y, 10:], y, center_sample=6), record(kc[:, y], y, contrast=1)]])
case('short-echo.h5', np.array([[rss(calm)]] * 2), 0.07, fill='pocs')
save('unnumbered.h5', plane(), [record(kc[:, y]) for y in range(N)])
case('unnumbered.h5', rss(calm), says='has the line number 0')

smooth = with_coils(body(24, 24), 1)
pairs = lambda points: np.stack([points.real, points.imag], -1)
spokes = np.exp(1j * np.pi * np.arange(40)[:, None] / 40) * (np.arange(48) - 24) / 48
ks = sampled(smooth, spokes)
radial = header([48, 48, 1], [24, 24, 1], trajectory='radial')
save('short-spokes.h5', radial, [record(ks[:, s, 8:], s, center_sample=16) for s in range(40) if s not in (0, 7, 21)])
np.save('short-spokes.npy', ks[0, :, 8:])
save('turned-spokes.h5', radial, [record(ks[:, s, ::way], s, traj=pairs(spokes[s, ::way]), flags=flag(22) * (way < 0)) for s in range(40) for way in [1 - 2 * (s % 2)]])
save('wide-x.h5', header([48, 24, 1], [24, 24, 1], trajectory='radial'), [record(ks[:, s], s, traj=pairs(spokes[s]) * [48, 24]) for s in range(40)])
for name in ['short-spokes', 'turned-spokes', 'wide-x']:
    case(name + '.h5', rss(smooth), 0.06)
case('short-spokes.npy', rss(smooth), 0.06, 'at sample 16', traj='radial', matrix=[24])
ramp = 0.5 * np.sin(np.pi * ((np.arange(40) + 0.5) / 40 - 0.5)) + 1j * (np.arange(24)[:, None] - 12) / 24
save('ramp.h5', header([24, 24, 1], [24, 24, 1], [12], 'epi'), [record(sampled(smooth, ramp[y]), y, traj=pairs(ramp[y])) for y in range(24)])
case('ramp.h5', rss(smooth), 0.01)
stack = body(6, 24, 24)
np.savez('stack.npz', kspace=sampled(fft(stack.T, 1).T, spokes).astype('c8'), traj=pairs(spokes), matrix=24)
case('stack.npz', stack, 0.05, axes=['z', 'shot', 'sample'])
spiked = kc.copy()
spiked[:, 7, 25:28] += 3 * abs(kc).max()
np.save('spiked.npy', spiked)
case('spiked.npy', rss(ifft(spiked)), says='spike at index x = 2[5-7], y = 7')

# The rest are checked by name.
lines = [record(kc[:, y], y, acquisition_time_stamp=100 + 4 * y) for y in range(N)]
save_stream('stream.mrd', plane(vendor='Siemens'), lines, (90, 5000, 2000 + 900 * np.sin(np.arange(80) / 9)))
case('stream.mrd', rss(calm), says='a breathing waveform')
save('trains.h5', plane(more='<echoTrainLength>8</echoTrainLength>', sequence='<TR>3000</TR>'), [
    record(kc[:, shot + 4 * echo], shot + 4 * echo, slice=n) for shot in range(4) for n in range(2) for echo in range(8)
])
uneven = [list(range(shot, 30, 4)) for shot in range(4)]
for name, stamp in [('short-trains', 0), ('paused-trains', 1)]:
    save(name + '.h5', plane(more='<echoTrainLength>8</echoTrainLength>', sequence='<TR>3000</TR>'), [
        record(kc[:, y], y, slice=n, acquisition_time_stamp=stamp * (1000 * shot + 500 * n + echo))
        for shot in range(4) for n in range(2) for echo, y in enumerate(uneven[shot])
    ])
save('midnight.h5', plane(vendor='Siemens'), [record(kc[:, y], y, acquisition_time_stamp=(34_559_950 + 4 * y) % 34_560_000) for y in range(N)])
point = np.zeros((1, N, N))
point[0, 16 + 3, 16 + 5] = 1
axes = np.eye(3)
save('siemens.h5', plane(vendor='SIEMENS'), [
    record(fft(point, transform=np.fft.ifftn)[:, y], y, position=[10, 20, 30], read_dir=axes[0], phase_dir=axes[1], slice_dir=axes[2]) for y in range(N)
])
save('localiser.h5', plane(), [
    record(fft(point)[:, y], y, slice=n, position=[10, 20, 30], read_dir=axes[n], phase_dir=axes[n - 2], slice_dir=axes[n - 1])
    for n in range(3) for y in range(N)
])
save('sparse.h5', header([16000, 8000, 1], [N, N, 1]), lines)
case('sparse.h5', says='claims a matrix of 16000×8000×1, and holds only 1,024 samples')
save('counters.h5', plane(), [record(kc[:, y], y, slice=y, contrast=y, repetition=y) for y in range(N)])
case('counters.h5', says='32 readouts claim 32 echoes of 32 slices in 32 frames')
save('huge.h5', header([60000, 60000, 1], [N, N, 1]), lines)
case('huge.h5', says='would need a matrix of 60000×60000')
