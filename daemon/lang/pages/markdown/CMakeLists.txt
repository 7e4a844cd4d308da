add_folder(daemon/lang/pages/markdown USES daemon/lang/comments/doxygen LINKS PkgConfig::MD4C)
