# Sessions on this machine, for the tests of remoting and for the benchmark: in a child process, or through an SSH server
# of their own on loopback. Each has its own PowerShell process, in which the module is not yet imported.
using namespace System.Management.Automation.Runspaces

Import-Module (Join-Path $PSScriptRoot '../../src/Tasks/Tasks.psm1')

function New-ProcessSession {
    [CmdletBinding()]
    param()
    $program, $options = Get-ShellCommand
    $instance = [PowerShellProcessInstance]::new($PSVersionTable.PSVersion, $null, $null, $false)
    $instance.Process.StartInfo.FileName = $program
    if ($options[0] -like '*.dll') { $instance.Process.StartInfo.ArgumentList.Insert(0, $options[0]) }
    $runspace = [runspacefactory]::CreateOutOfProcessRunspace([TypeTable]::LoadDefaultTypeFiles(), $instance)
    $runspace.Open()
    [PSSession]::Create($runspace, 'Process', $PSCmdlet)
}

# PowerShell takes a minute to notice the death of such a child while it runs a command. Through its pipe it does so at once.
function New-PipeSession {
    [CmdletBinding()]
    param()
    $program, $options = Get-ShellCommand
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] ($options + '-Command', '[Console]::In.ReadToEnd()'))
    $start.RedirectStandardInput = $true
    $child = [Diagnostics.Process]::Start($start)
    $runspace = [runspacefactory]::CreateRunspace([NamedPipeConnectionInfo]::new($child.Id))
    $runspace.Open()
    [PSSession]::Create($runspace, 'Pipe', $PSCmdlet) | Add-Member Child $child -PassThru
}

# It listens on 127.0.0.1 alone, and lets in only the key that is made here. Stop it with Stop-SshServer.
function Start-SshServer($Folder) {
    $sshd = (Get-Command sshd, /usr/sbin/sshd -CommandType Application -ErrorAction Ignore | Select-Object -First 1).Source
    if (-not $sshd) { throw 'There is no sshd. Install openssh-server, or unset REPEATINDEX_SSH.' }
    $Folder = New-EmptyFolder $Folder
    'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -C test -f "$Folder/$_" }
    $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $probe.Start()
    $port = $probe.LocalEndpoint.Port
    $probe.Stop()

    Set-Content -LiteralPath "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content -LiteralPath "$Folder/host.pub")"
    Set-Content -LiteralPath "$Folder/subsystem.sh" "exec $((Get-ShellCommand).ForEach({ "'$_'" })) -NoLogo -sshs"
    Set-Content -LiteralPath "$Folder/config" @(
        "ListenAddress 127.0.0.1:$port"
        "HostKey `"$Folder/host`""
        "AuthorizedKeysFile `"$Folder/user.pub`""
        'AuthenticationMethods publickey'
        'DisableForwarding yes'
        'StrictModes no'
        'PidFile none'
        "Subsystem powershell /bin/sh $Folder/subsystem.sh"
    )

    # As root, Debian's server wants the folder that its service would make.
    if ([Environment]::IsPrivilegedProcess) { $null = [IO.Directory]::CreateDirectory('/run/sshd') }
    $process = [Diagnostics.Process]::Start($sshd, [string[]] ('-D', '-f', "$Folder/config", '-E', "$Folder/log"))
    for ($tries = 0; -not (Select-String listening -LiteralPath "$Folder/log" -Quiet -ErrorAction Ignore); $tries++) {
        if ($process.HasExited -or $tries -gt 200) { throw "sshd did not start: $(Get-Content -LiteralPath "$Folder/log")" }
        Start-Sleep -Milliseconds 50
    }
    [pscustomobject] @{ Process = $process; Port = $port; Folder = $Folder }
}

function Stop-SshServer($Server) {
    if (-not $Server) { return }
    $Server.Process.Kill($true)
    Remove-Item -LiteralPath $Server.Folder -Recurse -Force
}

function New-SshSession($Server) {
    $options = @{ UserKnownHostsFile = "$($Server.Folder)/known_hosts"; IdentitiesOnly = 'yes'; BatchMode = 'yes' }
    New-PSSession -HostName 127.0.0.1 -Port $Server.Port -UserName ([Environment]::UserName) `
        -KeyFilePath "$($Server.Folder)/user" -Options $options -ErrorAction Stop
}
