add_folder(daemon/lang/pages/markdown USES daemon/lang/pages/mkdocs LINKS PkgConfig::MD4C)
