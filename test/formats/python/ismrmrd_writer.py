"""Writes ISMRMRD files with h5py."""
import h5py
import numpy as np

INDEX = [(name, 'u2') for name in 'kspace_encode_step_1 kspace_encode_step_2 average slice contrast phase repetition set segment'.split()]
HEAD = np.dtype(
    [('version', 'u2'), ('flags', 'u8'), ('acquisition_time_stamp', 'u4')]
    + [(name, 'u2') for name in 'number_of_samples active_channels discard_pre discard_post center_sample encoding_space_ref trajectory_dimensions'.split()]
    + [('sample_time_us', 'f4')]
    + [(name, 'f4', 3) for name in ['position', 'read_dir', 'phase_dir', 'slice_dir']]
    + [('idx', INDEX)]
)
RECORD = np.dtype([('head', HEAD), ('traj', h5py.vlen_dtype('f4')), ('data', h5py.vlen_dtype('f4'))])
flag = lambda bit: 1 << (bit - 1)


def header(encoded, recon, centres=(), trajectory='cartesian', more=''):
    triple = lambda values: '<x>%g</x><y>%g</y><z>%g</z>' % tuple(values)
    space = lambda sizes: f'<matrixSize>{triple(sizes)}</matrixSize><fieldOfView_mm>{triple(2 * np.array(sizes))}</fieldOfView_mm>'
    limits = ''.join(f'<kspace_encoding_step_{i + 1}><center>{c}</center></kspace_encoding_step_{i + 1}>' for i, c in enumerate(centres))
    return f'''<ismrmrdHeader><encoding><encodedSpace>{space(encoded)}</encodedSpace><reconSpace>{space(recon)}</reconSpace>
      <encodingLimits>{limits}</encodingLimits><trajectory>{trajectory}</trajectory>{more}</encoding></ismrmrdHeader>'''


def record(data, line=0, partition=0, traj=np.zeros((0, 0)), **fields):
    head = np.zeros((), HEAD)
    head['active_channels'], head['number_of_samples'] = data.shape
    fields = dict(center_sample=data.shape[1] // 2, trajectory_dimensions=traj.shape[1], kspace_encode_step_1=line, kspace_encode_step_2=partition) | fields
    for name in fields:
        (head if name in HEAD.names else head['idx'])[name] = fields[name]
    return head, traj.astype('f4').ravel(), np.ascontiguousarray(data, 'c8').view('f4').ravel()


def save(name, xml, records, group='dataset', libver=None, chunks=(1,)):
    with h5py.File(name, 'w', libver=libver) as file:
        file.create_dataset(group + '/xml', data=[xml], dtype=h5py.string_dtype('ascii'))
        table = file.create_dataset(group + '/data', (len(records),), RECORD, maxshape=chunks and (None,), chunks=chunks)
        for i, entry in enumerate(records):
            table[i] = entry
