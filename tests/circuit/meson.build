test_programs += {'circuit': files('test_circuit.c')}
