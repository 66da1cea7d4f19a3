subdir('global')
