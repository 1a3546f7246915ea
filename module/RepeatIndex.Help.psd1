# Get-Help looks for topics beside the manifests of loaded modules. This empty one leads it to en-US in a checkout.
@{ ModuleVersion = '1.0' }
