[CmdletBinding()]
param(
    [string] $Destination = ($IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules') :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES'))
)

Build-Module
$version = (Import-PowerShellDataFile -LiteralPath (Get-CheckoutPath 'RepeatIndex.psd1')).ModuleVersion
$target = Join-Path (Get-FullPath $Destination) 'RepeatIndex' $version

# An installed copy of this version is moved aside only once the new one is complete.
$fresh = New-EmptyFolder "$target.new"
$previous = Join-Path (New-EmptyFolder "$target.old") $version
try {
    Copy-Module $fresh
    if (Test-Path -LiteralPath $target) {
        try { [IO.Directory]::Move($target, $previous) }
        catch { throw "'$target' cannot be replaced. Close the shells that have RepeatIndex loaded. $($_.Exception.InnerException.Message)" }
    }
    [IO.Directory]::Move($fresh, $target)
}
finally {
    if ((Test-Path -LiteralPath $previous) -and -not (Test-Path -LiteralPath $target)) { [IO.Directory]::Move($previous, $target) }
    Remove-Item -LiteralPath $fresh, "$target.old" -Recurse -Force -ErrorAction Ignore
}

Write-Host "Installed RepeatIndex $version in $target"
