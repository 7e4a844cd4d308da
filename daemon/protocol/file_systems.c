#include "protocol/file_systems.h"

#include <sys/statfs.h>

#include "base/slice.h"

/* Several of these numbers are in no kernel header. Container mounts are mostly 9P or FUSE. */
static const struct {
    uint32_t magic;
    const char *name;
} file_systems[] = {
    {0x01021997, "9P"},     {0x5346414f, "AFS"},        {0x6b414653, "AFS"},
    {0x00c36400, "Ceph"},   {0xff534d42, "CIFS"},       {0x73757245, "Coda"},
    {0x65735546, "FUSE"},   {0x01161970, "GFS2"},       {0x47504653, "GPFS"},
    {0x0bd00bd0, "Lustre"}, {0x00006969, "NFS"},        {0x7461636f, "OCFS2"},
    {0x0000517b, "SMB"},    {0x7c7c6673, "Parallels"},  {0xfe534d42, "SMB"},
    {0xbacbacbc, "VMware"}, {0x786f4256, "VirtualBox"},
};

const char *unwatchable_file_system(const char *folder)
{
    struct statfs status;
    if (statfs(folder, &status) != 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(file_systems); i++) {
        if (file_systems[i].magic == (uint32_t)status.f_type)
            return file_systems[i].name;
    }
    return NULL;
}
