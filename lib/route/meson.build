subdir('global')
subdir('detail')
