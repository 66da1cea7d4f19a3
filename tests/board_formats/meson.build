test_programs += {'board-formats': files('test_board_formats.c')}
