test_programs += {'kicad': files('test_kicad.c')}
