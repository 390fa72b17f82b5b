"""K-space as people save it with NumPy, SciPy, h5py and MATLAB."""
import h5py
from scipy.io import savemat
from cases import *


def save_mat73(name, **variables):
    with h5py.File(name, 'w', userblock_size=512) as file:
        def put(group, key, value):
            if isinstance(value, dict):
                inner = group.create_group(key)
                for field in value:
                    put(inner, field, value[field])
            elif isinstance(value, list):
                cells = [put(file.require_group('#refs#'), key + str(i), cell).ref for i, cell in enumerate(value)]
                group.create_dataset(key, data=np.array([cells], h5py.ref_dtype))
            else:
                pairs = np.ascontiguousarray(value.T, 'c16').view([('real', 'f8'), ('imag', 'f8')])
                return group.create_dataset(key, data=pairs, compression='gzip')
        for key in variables:
            put(file, key, variables[key])
    with open(name, 'r+b') as file:
        file.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\x00\x02IM')


def cells(items):
    array = np.empty(len(items), object)
    for i, item in enumerate(items):
        array[i] = item
    return array


one = body(33, 40)
coils = with_coils(one, 4)
k = fft(coils)
for name, array in {
    'plain': k.astype('c8'), 'fortran': np.asfortranarray(k), 'big-endian': k.astype('>c16'), 'long-double': k.astype('clongdouble'),
    'coils-last': k.transpose(1, 2, 0), 'coils-between': k.transpose(1, 0, 2), 'tiny': k * 1e-30, 'huge': k * 1e30,
    'padded-shape': k[None, :, None], 'pairs': np.stack([k.real, k.imag], -1), 'pairs-first': np.stack([k.real, k.imag]),
    'records': np.ascontiguousarray(k).view([('real', 'f8'), ('imag', 'f8')]), 'unshifted': np.fft.ifftshift(k, (1, 2)),
}.items():
    np.save(name, array)
    case(name + '.npy', rss(coils))
np.save('integers', (np.stack([k.real, k.imag], -1) * 1e5).astype('i4'))
case('integers.npy', rss(coils), 1e-3)
np.save('half', one.astype('f2'))
case('half.npy', one, 1e-3, domain='image')
case('half.npy', says='is real.*\n.*--domain image')
np.save('corner', np.fft.fftshift(np.fft.fft2(one)))
case('corner.npy', one, origin='corner')
np.save('corner-unsaid', np.fft.fftshift(np.fft.fft2(one)))
case('corner-unsaid.npy', np.fft.fftshift(one), says='--origin corner')
os.rename('plain.npy', 'misnamed.dat')
np.save('plain', k)
case('misnamed.dat', rss(coils))

np.savez_compressed('company', kspace=k, sens=coils, mask=np.ones((33, 40)), noise=k[:, 0], title='x', extra={'a': 1})
np.savez('parts', kspace_real=k.real, kspace_imag=k.imag)
np.savez('grid', kspace=k[:, :, :], kx=np.arange(40.0), ky=np.arange(40.0))
for name in ['company', 'parts', 'grid']:
    case(name + '.npz', rss(coils))
np.savez('two', first=k, second=2 * k[:2])
case('two.npz', says=r'first \(4×33×40 complex\), second.*\n.*--data')
case('two.npz', rss(coils[:2]), data='second')
np.save('broken', np.where(abs(k) == abs(k).max(), np.nan, k))
case('broken.npy', says=r'broken \(4×33×40 complex\).*not finite')

savemat('v4.mat', {'title': 'text', 'kdata': k[0].T}, format='4')
case('v4.mat', abs(coils[0]))
savemat('struct.mat', {'scan': {'name': 'text', 'inner': {'raw': k.T.astype('c8')}, 'empty': []}}, do_compression=True)
savemat('cells.mat', {'data': cells([coil.T for coil in k])})
save_mat73('v73-struct.mat', scan={'raw': k.T})
save_mat73('v73-cells.mat', data=[coil.T for coil in k])
for name in ['struct', 'cells', 'v73-struct', 'v73-cells']:
    case(name + '.mat', rss(coils))
with h5py.File('plain.h5', 'w') as file:
    file.create_dataset('scan/kspace', data=k.astype('>c8'), compression='gzip', shuffle=True)
case('plain.h5', rss(coils))
with h5py.File('latest.h5', 'w', libver='latest') as file:
    file['kspace'] = k
case('latest.h5', rss(coils))
with h5py.File('lzf.h5', 'w') as file:
    file.create_dataset('kspace', data=k, compression='lzf')
case('lzf.h5', says='compressed with lzf')

volume = with_coils(body(12, 21, 32), 3)
np.save('volume', fft(volume, 3))
savemat('volume.mat', {'kspace': fft(volume, 3).T})
save_cfl('volume', fft(volume, 3).T)
for name in ['volume.npy', 'volume.mat', 'volume.cfl', 'volume.hdr']:
    case(name, rss(volume))
np.save('one-coil-volume', fft(volume[0], 3))
case('one-coil-volume.npy', abs(volume[0]))
slices = np.stack([np.roll(coils, 2 * n, -1) for n in range(6)])
np.save('slices', fft(slices))
case('slices.npy', says='--axes slice,coil,y,x')
case('slices.npy', rss(slices, 1), axes=['slice', 'coil', 'y', 'x'])
case('slices.npy', rss(slices, 1), says='separate slices', axes=['z', 'coil', 'y', 'x'])
case('slices.npy', rss(slices, 1)[:, None, None], axes=['frame', 'coil', 'y', 'x'])
case('slices.npy', says='does not fit', axes=['coil', 'y', 'x'])
save_cfl('echoes', fft(slices).T.reshape(40, 33, 1, 4, 1, 6))
case('echoes.cfl', rss(slices, 1)[:, None])
np.save('noise', random.normal(size=(3, 24, 20, 2)) @ [1, 1j])
case('noise.npy', rss(ifft(np.load('noise.npy'))), says='no peak')

full = fft(with_coils(body(64, 48), 2))
for name, kept in {'late': np.s_[:, 24:], 'early': np.s_[:, :40], 'echo': np.s_[:, :, 14:]}.items():
    filled = np.zeros_like(full)
    filled[kept] = full[kept]
    np.save('partial-' + name, full[kept])
    case(f'partial-{name}.npy', rss(ifft(filled)), says='partial Fourier')

small = with_coils(body(32, 32), 6)
path = spiral(32, 6, 400)
d = sampled(small, path)
pairs = np.stack([path.real, path.imag], -1)
for name, (data, traj, options) in {
    'usual': (d, path, {}),
    'real-trajectory': (d, pairs, {}),
    'components-first': (d, np.moveaxis(pairs, -1, 0), {}),
    'samples-first': (d.T, path.T, {}),
    'flat-trajectory': (d, path.ravel(), {}),
    'flat-in-the-other-order': (d.T, path.ravel(), {}),
    'flat-with-shots-fastest': (d, path.T.ravel(), {}),
    'flat-data-in-the-other-order': (d.reshape(6, -1), path.T, {}),
    'flat-data': (d.reshape(6, -1), pairs, {}),
    'all-flat': (d.reshape(6, -1), pairs.reshape(-1, 2), {}),
    'radians': (d, 2 * np.pi * pairs, {}),
    'per-field': (d, 32 * pairs, {}),
    'per-metre': (d, 32 / 0.2 * pairs, dict(matrix=[32], fov=[200])),
    'coils-between': (d.transpose(1, 0, 2), path, dict(axes=['shot', 'coil', 'sample'])),
}.items():
    np.savez('spiral-' + name, data=data, traj=traj)
    case(f'spiral-{name}.npz', rss(small), 0.07, **options)
case('spiral-per-metre.npz', says='reaches 79.9.*\n.*--traj-unit')
savemat('spiral-apart.mat', {'d': d.T, 'kx': path.real.T, 'ky': path.imag.T})
savemat('spiral-unnamed.mat', {'a': d.T, 'b': path.T})
save_cfl('bart', d.T[None])
save_cfl('bart_traj', 32 * np.stack([path.real.T, path.imag.T, 0 * path.real.T]))
for name in ['spiral-apart.mat', 'spiral-unnamed.mat', 'bart.cfl']:
    case(name, rss(small), 0.07)
turned = np.stack([path, path * 1j**0.3])
np.savez('spiral-frames', data=np.stack([sampled(small, arms) for arms in turned]), traj=turned)
case('spiral-frames.npz', np.stack([rss(small)] * 2)[:, None, None], 0.07, matrix=[32], axes=['frame', 'coil', 'shot', 'sample'])
scattered = random.uniform(-0.5, 0.5, (4, 500, 2)) @ [1, 1j]
values = sampled(small[0], scattered)
np.savez('scattered', d=values, k=scattered, w=np.ones((4, 500)))
positions = np.arange(32) - 16
waves = lambda part: np.exp(2j * np.pi * part.reshape(-1, 1) * positions)
case('scattered.npz', abs(np.einsum('p,py,px->yx', values.ravel(), waves(scattered.imag), waves(scattered.real))), 2e-3, matrix=[32])
np.savez('unequal', d=d[0], k=path[:, :-1])
case('unequal.npz', says=r'd \(6×400 complex\).*k \(6×399 complex\)')
np.savez('unequal-weights', d=d, k=path, w=np.ones((5, 400)))
case('unequal-weights.npz', says=r'w \(5×400\).*k \(6×400 complex\)')
np.savez('nan-trajectory', d=d, k=np.where(path == path[1, 7], np.nan, path))
case('nan-trajectory.npz', says=r'k \(6×400 complex\).*not finite')

spokes = (np.arange(32) - 16) / 32 * np.exp(1j * np.pi * np.arange(60) / 60)[:, None]
np.save('spokes', sampled(small, spokes))
case('spokes.npy', says='--traj radial')
case('spokes.npy', rss(small), 0.1, traj='radial')

few = random.normal(size=(2, 2)) + 1j
np.save('four-samples', fft(few))
case('four-samples.npy', abs(few))

np.save('late-echo', fft(body(48, 48) * np.exp(2j * np.pi * 4 * np.arange(48) / 48)))
case('late-echo.npy', body(48, 48))
case('late-echo.npy', says=r'holds [^,]*\nName', data='nope')
