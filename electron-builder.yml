# `npm run package` stages the app in dist/app and then builds this system's installers from it.
appId: org.stillscan.Stillscan
productName: Stillscan
artifactName: stillscan-${version}-${os}-${arch}.${ext}
publish: null
directories:
  app: dist/app
  output: dist/installers
  buildResources: resources/icons

# better-sqlite3 ships N-API binaries, which serve Electron as they are.
npmRebuild: false
files:
  - '**/*'
  - '!node_modules/better-sqlite3/{deps,src}/**'
  - '!node_modules/@rollup/**'
  - '!node_modules/node-addon-api/**'

# Workers load their code, WebAssembly and SQLite's native module from plain files.
asarUnpack:
  - out/main/**
  - node_modules/**

electronFuses:
  runAsNode: false
  # There are no cookies, and on macOS encrypting them would ask for the Keychain.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

# MAT, NumPy and HDF5 files belong to other programs too, so Stillscan does not claim them on
# Windows, where an association replaces the default. On macOS it offers itself as an alternative.
fileAssociations:
  - { ext: list, name: Philips raw data, mimeType: application/x-philips-list, role: Viewer }
  - { ext: cfl, name: BART array, mimeType: application/x-bart-cfl, role: Viewer }
  - { ext: mrd, name: ISMRMRD raw data, mimeType: application/x-ismrmrd, role: Viewer }

linux:
  target: [AppImage, tar.gz]
  category: Science
  icon: resources/icons/icon.png
  mimeTypes: [application/x-hdf, application/x-matlab-data]

# By default its desktop entry turns Chromium's sandbox off, even where that works.
appImage:
  executableArgs: []

mac:
  target: [{ target: dmg, arch: [arm64, x64] }]
  category: public.app-category.education
  minimumSystemVersion: '13.0'
  icon: resources/icons/icon.png
  fileAssociations:
    - { ext: [mat, npy, npz, h5], name: Array of raw data, role: Viewer, rank: Alternate }

win:
  target: nsis
  icon: resources/icons/icon.png

nsis:
  oneClick: false
  # File associations are registered only for an installation that serves all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
