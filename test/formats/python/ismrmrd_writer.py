"""Writes ISMRMRD files with h5py."""
import h5py
import numpy as np

INDEX = [(name, 'u2') for name in 'kspace_encode_step_1 kspace_encode_step_2 average slice contrast phase repetition set segment'.split()]
HEAD = np.dtype(
    [('version', 'u2'), ('flags', 'u8'), ('acquisition_time_stamp', 'u4')]
    + [(name, 'u2') for name in 'number_of_samples active_channels discard_pre discard_post center_sample encoding_space_ref trajectory_dimensions'.split()]
    + [('sample_time_us', 'f4')]
    + [(name, 'f4', 3) for name in ['position', 'read_dir', 'phase_dir', 'slice_dir']]
    + [('idx', INDEX + [('user', 'u2', 8)])]
)
RECORD = np.dtype([('head', HEAD), ('traj', h5py.vlen_dtype('f4')), ('data', h5py.vlen_dtype('f4'))])
PATIENT = 'Private^Name'
flag = lambda bit: 1 << (bit - 1)


def header(encoded, recon, centres=(), trajectory='cartesian', more='', vendor='', sequence=''):
    triple = lambda values: '<x>%g</x><y>%g</y><z>%g</z>' % tuple(values)
    space = lambda sizes: f'<matrixSize>{triple(sizes)}</matrixSize><fieldOfView_mm>{triple(2 * np.array(sizes))}</fieldOfView_mm>'
    limits = ''.join(f'<kspace_encoding_step_{i + 1}><center>{c}</center></kspace_encoding_step_{i + 1}>' for i, c in enumerate(centres))
    return f'''<ismrmrdHeader><subjectInformation><patientName>{PATIENT}</patientName></subjectInformation>
      <acquisitionSystemInformation><systemVendor>{vendor}</systemVendor></acquisitionSystemInformation><encoding><encodedSpace>{space(encoded)}</encodedSpace><reconSpace>{space(recon)}</reconSpace>
      <encodingLimits>{limits}</encodingLimits><trajectory>{trajectory}</trajectory>{more}</encoding>
      <sequenceParameters>{sequence}</sequenceParameters></ismrmrdHeader>'''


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


# The header of an acquisition in a stream, field by field as the format's C struct packs it.
PACKED = np.dtype(
    [('version', 'u2'), ('flags', 'u8'), ('uid', 'u4'), ('counter', 'u4'), ('acquisition_time_stamp', 'u4'), ('physiology', 'u4', 3)]
    + [('number_of_samples', 'u2'), ('available', 'u2'), ('active_channels', 'u2'), ('mask', 'u8', 16)]
    + [(name, 'u2') for name in 'discard_pre discard_post center_sample encoding_space_ref trajectory_dimensions'.split()]
    + [('sample_time_us', 'f4')]
    + [(name, 'f4', 3) for name in ['position', 'read_dir', 'phase_dir', 'slice_dir', 'table']]
    + [('idx', HEAD['idx']), ('user_int', 'i4', 8), ('user_float', 'f4', 8)]
)
WAVEFORM = np.dtype(
    [('version', 'u2'), ('flags', 'u8'), ('uid', 'u4'), ('counter', 'u4'), ('stamp', 'u4'), ('samples', 'u2'), ('channels', 'u2'), ('step_us', 'f4'), ('id', 'u2')],
    align=True,
)


def save_stream(name, xml, records, breathing=None):
    """`breathing` is a time stamp, a step in µs and the values."""
    message = lambda number, *parts: np.uint16(number).tobytes() + b''.join(part.tobytes() for part in parts)
    text = lambda number, words: message(number, np.uint32(len(words)), np.frombuffer(words.encode(), 'u1'))
    with open(name, 'wb') as file:
        file.write(message(1, np.array('default.xml', 'S1024')) + text(3, xml) + text(5, 'A remark'))
        if breathing:
            stamp, step_us, values = breathing
            file.write(message(1026, np.array((1, 0, 0, 0, stamp, len(values), 1, step_us, 2), WAVEFORM), np.uint32(values)))
        for head, traj, data in records:
            packed = np.zeros((), PACKED)
            for field in HEAD.names:
                packed[field] = head[field]
            file.write(message(1008, packed, traj, data))
        file.write(message(4))
