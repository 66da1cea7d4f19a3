structure_fixture = files('fixture.c')
test_programs += {
  'roles': files('test_roles.c') + structure_fixture,
  'neighborhoods': files('test_neighborhoods.c') + structure_fixture,
  'groups': files('test_groups.c') + structure_fixture,
  'typing': files('test_typing.c') + structure_fixture,
}
